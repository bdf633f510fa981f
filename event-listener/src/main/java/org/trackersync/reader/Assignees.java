package org.trackersync.reader;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.keycloak.models.KeycloakSession;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.mapper.TrackerClaims;

/** Finds who has some roles and groups directly, without reading every user. */
public record Assignees(KeycloakSession session, TrackerSettings settings) {
  private static final String ENABLED =
      " and u.enabled = true and u.serviceAccountClientLink is null and u.federationLink is null";

  /**
   * Whether each holder of a project role or tracker group is found this way. That is so if nothing
   * but the stored roles and groups decides on them.
   */
  public boolean areAllHolders() {
    return !StorageProviders.anyIn(settings.realm())
        && settings.scopes().stream()
            .filter(scope -> scope.requested() && !scope.appliesToEveryone())
            .flatMap(scope -> scope.mappers().stream())
            .noneMatch(TrackerClaims::emitsEntitlements)
        && settings.claims(session).rules().stream()
            .filter(rule -> rule.kind() != Entitlement.Kind.ADMIN)
            .allMatch(rule -> rule.userAttributes().isEmpty() && !rule.needsOrganizations())
        && !anyOrganizationIsOff();
  }

  /** The ids of the enabled users, by the id of each role and group that has any. */
  public Map<String, Set<String>> of(Collection<String> roleIds, Collection<String> groupIds) {
    Map<String, Set<String>> users = new HashMap<>();
    users.putAll(select("m.roleId", "UserRoleMappingEntity", roleIds));
    users.putAll(select("m.groupId", "UserGroupMembershipEntity", groupIds));
    return users;
  }

  private Map<String, Set<String>> select(String column, String entity, Collection<String> ids) {
    String query =
        "select %s, u.id from %s m join m.user u where %1$s in :ids".formatted(column, entity);
    return BulkQuery.sets(bulk().select(query + ENABLED, ids));
  }

  /** Such an organisation locks the users that it manages. */
  private boolean anyOrganizationIsOff() {
    var rows = new RealmRows(bulk().entities(), settings.realm().getId());
    return RealmRows.list(rows.organizations()).stream()
        .anyMatch(row -> !(Boolean) row[2] || !settings.realm().isOrganizationsEnabled());
  }

  private BulkQuery bulk() {
    return new BulkQuery(TransactionRunner.entities(session));
  }
}
