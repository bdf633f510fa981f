package org.trackersync.deploy.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.TestEnvironment;

/** A generated realm, and a Redmine that has its projects. {@code realm.sql} gives its shape. */
final class GeneratedRealm {
  static final int TEAM = 20;

  final BenchmarkServers servers;
  final TestEnvironment site;
  final Sql redmineDb;
  final int users;
  private int nextUnused;

  GeneratedRealm(BenchmarkServers servers, String name, int users) {
    this(servers, name, users, 2);
  }

  GeneratedRealm(BenchmarkServers servers, String name, int users, int redmineProcesses) {
    this.servers = servers;
    this.users = users;
    site = servers.site(name, redmineProcesses);
    redmineDb = new Sql(servers.postgres, name);
    JsonNode realm = site.realm().get("");
    servers.keycloakDb.script(
        "realm.sql",
        Map.of(
            "REALM", realm.path("id").asText(),
            "CLIENT", site.client().id(),
            "DEFAULT_ROLE", realm.at("/defaultRole/id").asText(),
            "USERS", users,
            "PROJECTS", projects()));
    site.realm().post("/clear-realm-cache");
    redmineDb.script("projects.sql", Map.of("PROJECTS", projects()));
  }

  int projects() {
    return users / 10;
  }

  User user(int number) {
    return user("user" + number);
  }

  User user(String username) {
    String query =
        "select u.id from user_entity u join realm r on r.id = u.realm_id where r.name = ? and username = ?";
    return new User(servers.keycloakDb.text(query, site.name(), username), username);
  }

  /** The number of a user or team that no measurement has used yet. */
  int unusedNumber() {
    return nextUnused++;
  }

  /** Runs a reconciliation, and returns its duration in milliseconds. */
  double reconcile() {
    return servers.reconcile(site);
  }

  /** Adds a role that nobody has, after which a reconciliation must compare every user. */
  void unsettle() {
    servers.keycloakDb.run(
        """
        insert into keycloak_role (id, name, realm_id, client_role, client_realm_constraint)
        select gen_random_uuid(), gen_random_uuid(), id, false, id from realm where name = '%s'"""
            .formatted(site.name()));
  }

  /** Pauses the tracker, and waits for the pushes in progress. */
  void pause() {
    site.realm().post(site.trackerPath() + "/pause");
    servers.keycloakDb.await(
        "lease_owner is null from tracker_sync_tracker where id = ?", site.client().id());
  }

  void resume() {
    site.realm().post(site.trackerPath() + "/resume");
  }

  long accounts() {
    return redmineDb.number("select count(user_id) from oidc_identities");
  }

  /** Reads the highest id, because counting the rows would slow a sync down. */
  void awaitAccounts(long count) {
    redmineDb.await("coalesce(max(id), 0) >= ? from oidc_identities", count);
  }

  long lastMemberRole() {
    return redmineDb.number("select coalesce(max(id), 0) from member_roles");
  }

  void awaitMemberRoles(long after, int count) {
    redmineDb.await("count(*) >= ? from member_roles where id > ?", count, after);
  }

  /** Waits until the first sync of a new tracker has finished. */
  void awaitFirstSync() {
    servers.keycloakDb.await(
        "last_sweep_at > 0 from tracker_sync_tracker where id = ?", site.client().id());
    servers.awaitIdle();
  }
}
