package org.trackersync.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Group;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.OwnServers;
import org.trackersync.deploy.harness.TestEnvironment;

/** A reconciliation that skips unchanged ranges still finds what SQL has changed on either side. */
@OwnServers
class DirectEditsIT {
  final Cluster cluster = Cluster.get();
  @AutoClose final TestEnvironment site = cluster.site("direct-edits");
  final Realm realm = site.realm();
  int nextRange = 0xa0;

  @Test
  void inKeycloaksDatabaseAndInRedmines() {
    site.api().createProject("acme");
    Group staff = realm.group("/staff");
    Role composite = realm.realmRole("composite");
    site.grant(staff, "acme.reporter");
    realm.post(composite.path() + "/composites", site.role("acme.manager").asList());
    site.role("acme.developer");
    User revoked = developer("revoked");
    User left = developer("left");
    User disabled = developer("disabled");
    User renamed = developer("renamed");
    User inRedmine = developer("in-redmine");
    User other = developer("other");
    List.of(left, other).forEach(user -> realm.join(user, staff));
    realm.grant(other, composite);
    site.awaitRoles(other, "acme.developer", "acme.reporter", "acme.manager");
    eventually(() -> assertThat(site.status().hasNonNull("nextReconcileAt")).isFalse());
    // Without digests every user would be compared, and this test would show nothing.
    String digests = "RedmineOidcSync::Sync::RangeDigests.new(OidcProvider.first).call.size";
    assertThat(site.redmine().ruby(digests).asInt()).isEqualTo(256);

    settle();
    keycloak("DELETE FROM user_role_mapping WHERE user_id = '%s'", revoked.id());
    keycloak("DELETE FROM user_group_membership WHERE user_id = '%s'", left.id());
    keycloak("UPDATE user_entity SET enabled = false WHERE id = '%s'", disabled.id());
    keycloak("UPDATE user_entity SET last_name = 'Edited' WHERE id = '%s'", renamed.id());
    cluster.postgres.sql(
        "redmine",
        "DELETE FROM members WHERE user_id = (SELECT id FROM users WHERE login = 'in-redmine')");
    site.reconcile();
    site.awaitRoles(revoked);
    site.awaitRoles(left, "acme.developer");
    site.awaitRoles(inRedmine, "acme.developer");
    site.awaitSettled();
    assertThat(site.account(disabled).locked()).isTrue();
    assertThat(
            cluster.postgres.sql("redmine", "SELECT lastname FROM users WHERE login = 'renamed'"))
        .contains("Edited");

    settle();
    keycloak("DELETE FROM composite_role WHERE composite = '%s'", composite.id());
    site.reconcile();
    site.awaitRoles(other, "acme.developer", "acme.reporter");

    settle();
    keycloak("DELETE FROM group_role_mapping WHERE group_id = '%s'", staff.id());
    site.reconcile();
    site.awaitRoles(other, "acme.developer");
  }

  /** In a range of their own, so that no edit is found for another's sake. */
  private User developer(String username) {
    var user = new User("%x000000-0000-4000-8000-00000000ed17".formatted(nextRange++), username);
    var representation = Realm.userRepresentation(username);
    representation.put("id", user.id());
    representation.put("clientRoles", Map.of("redmine", List.of("acme.developer")));
    realm.post("/partialImport", Map.of("users", List.of(representation)));
    return user;
  }

  /** Each node remembers for itself which ranges agreed. */
  private void settle() {
    for (Realm node : cluster.onEachNode(site)) {
      site.awaitSettled();
      node.post(site.trackerPath() + "/reconcile");
    }
    site.awaitSettled();
  }

  private void keycloak(String statement, String id) {
    cluster.postgres.sql("keycloak", statement.replace("%s", id));
  }
}
