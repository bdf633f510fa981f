package org.trackersync.reader;

import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.connections.jpa.util.JpaUtils;
import org.trackersync.entitlement.Directory;
import org.trackersync.entitlement.Group;
import org.trackersync.entitlement.Role;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.jpa.TransactionRunner;

/**
 * Roles and groups as the database has them, loaded in bulk as users need them. Keycloak's cache is
 * bypassed: it can lag behind a commit, most of all on another node.
 */
final class JpaDirectory implements Directory {
  // Type 0 leaves out the groups of organisations, as tokens do.
  static final String GROUPS =
      "select g.id, g.name, g.parentId from GroupEntity g where g.type = 0 and ";
  static final String GROUP_ATTRIBUTES =
      "select a.group.id, a.name, a.value from GroupAttributeEntity a where ";
  static final String GROUP_ROLES =
      "select m.group.id, m.roleId from GroupRoleMappingEntity m where ";
  static final String ROLES =
      "select r.id, r.name, c.clientId from RoleEntity r left join ClientEntity c on c.id = r.clientId where ";

  private final Map<String, Role> roles = new HashMap<>();
  private final Map<String, Group> groups = new HashMap<>();
  private final Set<String> loadedRoles = new HashSet<>();
  private final Set<String> loadedGroups = new HashSet<>();

  private final BulkQuery query;

  JpaDirectory(BulkQuery query) {
    this.query = query;
  }

  /** All of a realm's roles and groups. */
  static JpaDirectory ofRealm(BulkQuery query, String realmId) {
    var directory = new JpaDirectory(query);
    var rows = new RealmRows(query.entities(), realmId);
    directory.addGroups(
        RealmRows.list(rows.groups()),
        RealmRows.list(rows.groupAttributes()),
        RealmRows.list(rows.groupRoles()));
    directory.addRoles(
        RealmRows.list(rows.roles()), BulkQuery.sets(RealmRows.list(rows.composites())));
    return directory;
  }

  Collection<Role> roles() {
    return roles.values();
  }

  Collection<Group> groups() {
    return groups.values();
  }

  @Override
  public @Nullable Role role(String id) {
    return roles.get(id);
  }

  @Override
  public @Nullable Group group(String id) {
    return groups.get(id);
  }

  /** Loads all that these users reach, through parents and composites. */
  void load(Collection<UserSnapshot> users) {
    List<String> roleIds = new ArrayList<>();
    users.forEach(user -> roleIds.addAll(user.roleIds()));
    loadGroups(users.stream().flatMap(user -> user.groupIds().stream()))
        .forEach(group -> roleIds.addAll(group.roleIds()));
    loadRoles(roleIds);
  }

  private List<Group> loadGroups(Stream<String> ids) {
    List<Object[]> found = new ArrayList<>();
    for (List<String> level = notYetLoaded(ids, loadedGroups); !level.isEmpty(); ) {
      List<Object[]> next = query.select(GROUPS + "g.id in :ids", level);
      found.addAll(next);
      level = notYetLoaded(next.stream().map(JpaDirectory::parentId), loadedGroups);
    }
    List<String> foundIds = found.stream().map(row -> (String) row[0]).toList();
    return addGroups(
        found,
        query.select(GROUP_ATTRIBUTES + "a.group.id in :ids", foundIds),
        query.select(GROUP_ROLES + "m.group.id in :ids", foundIds));
  }

  private List<Group> addGroups(
      List<Object[]> found, List<Object[]> attributeRows, List<Object[]> roleRows) {
    var attributes = BulkQuery.attributes(attributeRows);
    var roleIds = BulkQuery.sets(roleRows);
    List<Group> loaded =
        found.stream()
            .map(
                row ->
                    new Group(
                        (String) row[0],
                        (String) row[1],
                        parentId(row),
                        attributes.getOrDefault((String) row[0], Map.of()),
                        roleIds.getOrDefault((String) row[0], Set.of())))
            .toList();
    loaded.forEach(group -> groups.put(group.id(), group));
    return loaded;
  }

  void loadRoles(Collection<String> ids) {
    List<String> all = new ArrayList<>();
    Map<String, Set<String>> composites = new HashMap<>();
    for (List<String> level = notYetLoaded(ids.stream(), loadedRoles); !level.isEmpty(); ) {
      all.addAll(level);
      Map<String, Set<String>> next = composites(query.entities(), level);
      composites.putAll(next);
      level = notYetLoaded(next.values().stream().flatMap(Set::stream), loadedRoles);
    }
    addRoles(query.select(ROLES + "r.id in :ids", all), composites);
  }

  private void addRoles(List<Object[]> rows, Map<String, Set<String>> composites) {
    for (Object[] row : rows) {
      String id = (String) row[0];
      roles.put(
          id,
          new Role(id, (String) row[1], (String) row[2], composites.getOrDefault(id, Set.of())));
    }
  }

  // In SQL, because the table is the same in every Keycloak version and its JPA mapping is not.
  private static Map<String, Set<String>> composites(EntityManager entities, List<String> ids) {
    String sql =
        "select COMPOSITE, CHILD_ROLE from %s where COMPOSITE in (:ids)"
            .formatted(JpaUtils.getTableNameForNativeQuery("COMPOSITE_ROLE", entities));
    List<Object[]> pairs = new ArrayList<>();
    for (List<String> chunk : TransactionRunner.chunks(ids)) {
      for (Object row :
          entities.createNativeQuery(sql).setParameter("ids", chunk).getResultList()) {
        pairs.add((Object[]) row);
      }
    }
    return BulkQuery.sets(pairs);
  }

  // A top-level group's parent is stored as a space.
  private static @Nullable String parentId(Object[] group) {
    return group[2] instanceof String id && !id.isBlank() ? id : null;
  }

  private static List<String> notYetLoaded(Stream<@Nullable String> ids, Set<String> loaded) {
    return ids.filter(Objects::nonNull).filter(loaded::add).toList();
  }
}
