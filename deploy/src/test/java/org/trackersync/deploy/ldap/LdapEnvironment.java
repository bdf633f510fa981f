package org.trackersync.deploy.ldap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.LdapServer;
import org.trackersync.deploy.harness.TestEnvironment;

/** A test environment on the shared servers whose realm reads a directory of its own. */
final class LdapEnvironment implements AutoCloseable {
  final TestEnvironment site;
  final Realm realm;
  final LdapServer ldap;
  private String federation;

  /** The directory has the groups "developers" and "writers". It is not federated yet. */
  LdapEnvironment(String name) {
    site = TestEnvironment.create(name);
    realm = site.realm();
    ldap = new LdapServer(name + "-directory");
    List.of("acme", "blog").forEach(site.api()::createProject);
    List.of("developers", "writers").forEach(ldap::addGroup);
  }

  /** Adds the LDAP provider, and gives the developers {@code acme.developer}. */
  void federate(Map<String, String> overrides) {
    federation = ldap.federate(realm, overrides);
    site.grant(realm.group("/developers"), "acme.developer");
  }

  /** The LDAP provider's path in the admin API. */
  String providerPath() {
    return "/components/" + federation;
  }

  String groupMapperPath() {
    JsonNode mappers = realm.get("/components?name=group-ldap-mapper&parent=" + federation);
    return "/components/" + mappers.at("/0/id").asText();
  }

  /** Adds a mapper to the provider, and gives its path. */
  String addMapper(String type, Map<String, String> settings) {
    return "/components/" + LdapServer.addMapper(realm, federation, type, settings);
  }

  /** Saves a setting of the provider or of one of its mappers. */
  void configure(String path, String key, String value) {
    realm.update(path, it -> it.withObject("/config").putArray(key).add(value));
  }

  static List<String> names(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(n -> "%s%02d".formatted(prefix, n)).toList();
  }

  /** Adds developers to the directory, and waits until they have their accounts in Redmine. */
  List<User> addDevelopers(List<String> uids) {
    ldap.addPeople(uids, "developers");
    List<User> users = uids.stream().map(this::lookUp).toList();
    reconcile();
    assertThat(holders("acme.developer")).containsAll(uids);
    return users;
  }

  /** Keycloak imports and caches the user, or deletes its copy if the directory hides them. */
  User lookUp(String uid) {
    JsonNode found = realm.get("/users?exact=true&username=" + uid);
    assertThat(found).as("users named %s", uid).hasSize(1);
    return new User(found.at("/0/id").asText(), uid);
  }

  /** The provider's "Remove imported". */
  void removeImportedUsers() {
    realm.post("/user-storage/" + federation + "/remove-imported-users");
  }

  /** The provider's "Sync all users". */
  void importUsers() {
    LdapServer.importUsers(realm, federation);
  }

  void clearUserCache() {
    realm.post("/clear-user-cache");
  }

  void awaitIdle() {
    awaitIdle(site);
  }

  /** Waits until nothing is to be delivered and no reconciliation is running or planned. */
  static void awaitIdle(TestEnvironment site) {
    eventually(
        () -> {
          JsonNode status = site.status();
          assertThat(status.hasNonNull("lastReconciledAt")).as("%s", status).isTrue();
          assertThat(status.hasNonNull("nextReconcileAt")).as("%s", status).isFalse();
        });
    site.awaitSettled();
  }

  /** Presses Sync now, and waits until what it found is delivered or held. */
  void reconcile() {
    awaitIdle();
    site.reconcile();
    awaitIdle();
  }

  /** The logins whose removals wait for approval. */
  List<String> held() {
    return Json.strings(realm.get(site.trackerPath() + "/held"), "login");
  }

  /** The logins of the active accounts that have a role such as {@code acme.developer}. */
  List<String> holders(String role) {
    String script =
        """
        project, role = args[0].split('.')
        User.active.joins(members: %i[project roles])
            .where(projects: { identifier: project }, roles: { name: role.capitalize }).pluck(:login)
        """;
    return Json.strings(site.redmine().ruby(script, role));
  }

  /** Empties Redmine's audit trail, so that {@link #accessChanges} starts here. */
  void forgetAccessChanges() {
    site.redmine().ruby("OidcAuditEvent.delete_all");
  }

  /** Each change in the audit trail, such as "alice remove_project_role acme.developer". */
  List<String> accessChanges() {
    String script =
        """
        OidcAuditEvent.where(event: 'access_change').order(:id).pluck(:login, :reason, :detail)
                      .map { |row| row.compact.join(' ') }
        """;
    return Json.strings(site.redmine().ruby(script));
  }

  @Override
  public void close() {
    try (ldap) {
      site.close();
    }
  }
}
