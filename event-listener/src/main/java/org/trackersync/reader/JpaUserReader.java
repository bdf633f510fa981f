package org.trackersync.reader;

import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.Profile;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.representations.idm.MembershipType;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.jpa.TransactionRunner;

/** Reads users from Keycloak's own tables, in a few queries however many they are. */
record JpaUserReader(BulkQuery bulk, RealmModel realm, Set<String> attributeNames) {
  private static final List<String> COLUMNS =
      List.of(UserModel.USERNAME, UserModel.EMAIL, UserModel.FIRST_NAME, UserModel.LAST_NAME);

  /**
   * One row of the user table.
   *
   * @param lockedByOrganization whether an organisation that manages the user is switched off
   */
  record User(
      UserLookupResult.Found found,
      boolean lockedByOrganization,
      @Nullable String federationLink,
      boolean serviceAccount) {}

  private record Membership(String alias, boolean enabled, boolean managed) {}

  List<String> idsAfter(@Nullable String after, int limit) {
    return idsAfter(after).setMaxResults(limit).getResultList();
  }

  /** The last of that many ids after this one; null if there are fewer. */
  @Nullable String idAt(@Nullable String after, int count) {
    List<String> ids = idsAfter(after).setFirstResult(count - 1).setMaxResults(1).getResultList();
    return ids.isEmpty() ? null : ids.get(0);
  }

  private TypedQuery<String> idsAfter(@Nullable String after) {
    TypedQuery<String> query =
        bulk.entities()
            .createQuery(
                "select u.id from UserEntity u where u.realmId = :realm"
                    + (after == null ? "" : " and u.id > :after")
                    + " order by u.id",
                String.class);
    if (after != null) {
      query.setParameter("after", after);
    }
    return query.setParameter("realm", realm.getId());
  }

  List<String> idsWithLdapId(Collection<String> ldapIds) {
    return ldapIds.isEmpty()
        ? List.of()
        : TransactionRunner.forIds(
            ldapIds,
            bulk.entities()
                .createQuery(
                    "select a.user.id from UserAttributeEntity a where a.name = 'LDAP_ID' and a.value in :ids",
                    String.class));
  }

  long count() {
    return bulk.entities()
        .createQuery("select count(u) from UserEntity u where u.realmId = :realm", Long.class)
        .setParameter("realm", realm.getId())
        .getSingleResult();
  }

  Map<String, User> read(Collection<String> ids) {
    var attributes = attributes(ids);
    var roleIds =
        BulkQuery.sets(
            bulk.select(
                "select m.user.id, m.roleId from UserRoleMappingEntity m where m.user.id in :ids",
                ids));
    var groupIds =
        BulkQuery.sets(
            bulk.select(
                "select m.user.id, m.groupId from UserGroupMembershipEntity m where m.user.id in :ids",
                ids));
    var organizations = organizations(groupIds.keySet());
    Map<String, User> users = new HashMap<>();
    for (Object[] row :
        bulk.select(
            """
        select u.username, u.email, u.firstName, u.lastName, u.id, u.realmId, u.emailVerified,
          u.enabled, u.notBefore, u.federationLink, u.serviceAccountClientLink
        from UserEntity u where u.id in :ids""",
            ids)) {
      String id = (String) row[4];
      if (!realm.getId().equals(row[5])) {
        continue;
      }
      List<Membership> memberships = organizations.getOrDefault(id, List.of());
      UserSnapshot user =
          new UserSnapshot(
              id,
              withColumns(attributes.getOrDefault(id, Map.of()), row),
              (Boolean) row[6],
              roleIds.getOrDefault(id, Set.of()),
              groupIds.getOrDefault(id, Set.of()),
              memberships.stream()
                  .filter(Membership::enabled)
                  .map(Membership::alias)
                  .collect(Collectors.toSet()));
      boolean locked =
          memberships.stream().anyMatch(member -> member.managed() && !member.enabled());
      users.put(
          id,
          new User(
              new UserLookupResult.Found(user, (Boolean) row[7], (Integer) row[8]),
              locked,
              (String) row[9],
              row[10] != null));
    }
    return users;
  }

  private Map<String, Map<String, List<String>>> attributes(Collection<String> ids) {
    if (attributeNames.isEmpty()) {
      return Map.of();
    }
    return BulkQuery.attributes(
        TransactionRunner.forIds(
            ids,
            bulk.entities()
                .createQuery(
                    "select a.user.id, a.name, a.value, a.longValue from UserAttributeEntity a where a.user.id in :ids and a.name in :names",
                    Object[].class)
                .setParameter("names", attributeNames)));
  }

  private Map<String, List<Membership>> organizations(Collection<String> ids) {
    // Without the feature, Keycloak ignores the organisations in its database. Most realms have
    // none, and asking that costs far less than the join.
    if (!Profile.isFeatureEnabled(Profile.Feature.ORGANIZATION)
        || bulk.entities()
            .createQuery(
                "select o.id from OrganizationEntity o where o.realmId = :realm", String.class)
            .setParameter("realm", realm.getId())
            .setMaxResults(1)
            .getResultList()
            .isEmpty()) {
      return Map.of();
    }
    return bulk
        .select(
            "select m.user.id, o.alias, o.enabled, m.membershipType from UserGroupMembershipEntity m join OrganizationEntity o on o.groupId = m.groupId where m.user.id in :ids",
            ids)
        .stream()
        .collect(
            Collectors.groupingBy(
                row -> (String) row[0],
                Collectors.mapping(
                    row ->
                        new Membership(
                            (String) row[1],
                            (Boolean) row[2] && realm.isOrganizationsEnabled(),
                            MembershipType.MANAGED.name().equals(row[3])),
                    Collectors.toList())));
  }

  private static Map<String, List<String>> withColumns(
      Map<String, List<String>> attributes, Object[] row) {
    Map<String, List<String>> all = new HashMap<>(attributes);
    for (int i = 0; i < COLUMNS.size(); i++) {
      if (row[i] instanceof String value) {
        all.put(COLUMNS.get(i), List.of(value));
      }
    }
    return all;
  }
}
