package org.trackersync.reader;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.util.List;
import org.keycloak.connections.jpa.util.JpaUtils;

/** The queries for all of a realm's roles and groups, with the columns of {@link JpaDirectory}. */
record RealmRows(EntityManager entities, String realmId) {
  List<Query> all() {
    return List.of(groups(), groupAttributes(), groupRoles(), roles(), composites());
  }

  Query groups() {
    return query(JpaDirectory.GROUPS + "g.realm = :realm");
  }

  Query groupAttributes() {
    return query(JpaDirectory.GROUP_ATTRIBUTES + "a.group.realm = :realm");
  }

  Query groupRoles() {
    return query(JpaDirectory.GROUP_ROLES + "m.group.realm = :realm");
  }

  Query roles() {
    return query(JpaDirectory.ROLES + "r.realmId = :realm");
  }

  Query composites() {
    String sql =
        "select c.COMPOSITE, c.CHILD_ROLE from %s c join %s r on r.ID = c.COMPOSITE where r.REALM_ID = :realm"
            .formatted(
                JpaUtils.getTableNameForNativeQuery("COMPOSITE_ROLE", entities),
                JpaUtils.getTableNameForNativeQuery("KEYCLOAK_ROLE", entities));
    return entities.createNativeQuery(sql).setParameter("realm", realmId);
  }

  /** Rows of the group's id, the alias and whether it is enabled. */
  Query organizations() {
    return query(
        "select o.groupId, o.alias, o.enabled from OrganizationEntity o where o.realmId = :realm");
  }

  static List<Object[]> list(Query query) {
    List<?> rows = query.getResultList();
    return rows.stream().map(Object[].class::cast).toList();
  }

  private Query query(String select) {
    return entities.createQuery(select, Object[].class).setParameter("realm", realmId);
  }
}
