package org.trackersync.reader;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycloak.models.KeycloakSession;
import org.trackersync.entitlement.Group;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.entitlement.Role;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.jpa.TransactionRunner;

/**
 * What roles and groups would grant, assigned or not: the entitlements of a user who had them all.
 */
public record GrantableEntitlements(KeycloakSession session, TrackerSettings settings) {
  public ResolvedEntitlements byRealm() {
    JpaDirectory directory = JpaDirectory.ofRealm(bulk(), settings.realm().getId());
    var everyone =
        holderOf(
            directory.roles().stream().map(Role::id).collect(Collectors.toSet()),
            directory.groups().stream().map(Group::id).collect(Collectors.toSet()));
    return settings.claims(session).resolve(everyone, directory);
  }

  public ResolvedEntitlements byClientRoles() {
    Set<String> roleIds =
        Set.copyOf(
            TransactionRunner.entities(session)
                .createQuery("select r.id from RoleEntity r where r.clientId = :id", String.class)
                .setParameter("id", settings.client().getId())
                .getResultList());
    JpaDirectory directory = new JpaDirectory(bulk());
    directory.loadRoles(roleIds);
    return settings.claims(session).resolve(holderOf(roleIds, Set.of()), directory);
  }

  private static UserSnapshot holderOf(Set<String> roleIds, Set<String> groupIds) {
    return new UserSnapshot("", Map.of(), false, roleIds, groupIds, Set.of());
  }

  private BulkQuery bulk() {
    return new BulkQuery(TransactionRunner.entities(session));
  }
}
