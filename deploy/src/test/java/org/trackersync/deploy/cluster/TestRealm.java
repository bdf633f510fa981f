package org.trackersync.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.RedmineApi;
import org.trackersync.deploy.contract.Connection;
import org.trackersync.deploy.harness.ScimClient;
import org.trackersync.deploy.harness.TestEnvironment;

/** What the random test works on: a realm with its trackers, scopes, directory and first users. */
final class TestRealm implements AutoCloseable {
  private static final int FIRST_LOCAL_USERS = 8;
  private static final int FIRST_LDAP_USERS = 4;

  /** No operation grants or revokes it for a local user. */
  private static final String SPARE_ROLE = TestDirectory.PROJECT + ".manager";

  final TestEnvironment site;
  final List<ApiTracker> apiTrackers;
  final List<Realm> nodes;
  final TestNames names = new TestNames();
  final EdgeLog log = new EdgeLog();
  final KeycloakRows rows;
  final TestScopes scopes;
  final TestDirectory directory;

  /** Empty on a version of Keycloak that has no SCIM API. */
  final Optional<ScimClient> scim;

  /** What a Redmine administrator granted by hand. Sync will also give and take the same. */
  final Map<String, Set<Access>> manualGrants = new HashMap<>();

  /** No operation chooses this user, so granting them a role is sure to reach every tracker. */
  private User bystander;

  TestRealm(Cluster cluster, TestEnvironment site, List<ApiTracker> apiTrackers) {
    this.site = site;
    this.apiTrackers = apiTrackers;
    apiTrackers.forEach(it -> it.connect(site.realm(), cluster.network, site.client().clientId()));
    nodes = cluster.onEachNode(site);
    // A hold would leave Redmine behind on purpose.
    site.configureSync("hold.percent", "100");
    TestNames.allProjects().forEach(site.api()::createProject);
    rows = new KeycloakRows(cluster.postgres, site.client(), log);
    scopes = new TestScopes(site, log);
    scim = Optional.of(site.realm()).filter(realm -> hasScim()).map(ScimClient::new);
    directory = new TestDirectory(site, log);
  }

  static boolean hasScim() {
    return ScimClient.isInVersion(Build.keycloakVersion());
  }

  /** Each signs in, and is given a role and a group by hand in every tracker. */
  void addFirstUsers(Visitors visitors) {
    // Keycloak learns from this which scopes Redmine requests.
    site.reconcile();
    List<Integer> groupIds = TestNames.TEAMS.stream().map(site.api()::createGroup).toList();
    var users = new ArrayList<User>();
    for (int i = 0; i < FIRST_LOCAL_USERS + FIRST_LDAP_USERS; i++) {
      User user = i < FIRST_LOCAL_USERS ? addLocalUser() : addLdapUser(i);
      users.add(user);
      if (i % 3 != 0) {
        site.realm().grant(user, scopes.staff);
      }
      if (i % 4 == 1) {
        site.grant(user, "admin");
      }
      visitors.signIn(user.username());
      grantByHand(user, i, groupIds);
    }
    // They have reached the trackers already.
    directory.takeEdited();

    bystander = addLocalUser();
    names.present.remove(bystander.username());
    // The other trackers get an account only for a user who holds something.
    var local = new ArrayList<>(users.subList(0, FIRST_LOCAL_USERS));
    local.add(bystander);
    local.forEach(user -> site.grant(user, SPARE_ROLE));
    apiTrackers.forEach(tracker -> tracker.connection().reconcile());
    local.forEach(user -> site.revoke(user, SPARE_ROLE));
    awaitSettled();
    manualGrants.forEach(
        (login, grants) ->
            apiTrackers.forEach(tracker -> grants.forEach(it -> tracker.grantByHand(login, it))));
  }

  /** Makes Keycloak write to every tracker, unless the last call has not been undone. */
  void causeWrites(Realm node) {
    node.grant(bystander, site.role(SPARE_ROLE));
  }

  void undoCausedWrites() {
    site.revoke(bystander, SPARE_ROLE);
  }

  List<Connection> connections() {
    return Stream.concat(
            Stream.of(new Connection(site.realm(), site.client())),
            apiTrackers.stream().map(ApiTracker::connection))
        .toList();
  }

  List<JsonNode> statuses() {
    return site.realm().get("/tracker-sync/trackers").valueStream().toList();
  }

  /** Waits until Keycloak has nothing left to deliver to any tracker. */
  void awaitSettled() {
    eventually(
        () ->
            assertThat(statuses())
                .hasSameSizeAs(connections())
                .allSatisfy(Connection::assertSettled));
  }

  /** Reconciles every tracker, and waits until what that found is delivered. */
  void reconcile() {
    List<String> before = lastReconciliations();
    connections().forEach(tracker -> tracker.post("/reconcile"));
    eventually(
        () ->
            assertThat(lastReconciliations())
                .zipSatisfy(before, (now, then) -> assertThat(now).isNotEqualTo(then)));
    awaitSettled();
  }

  /** A reconciliation sees only those people of the directory whom Keycloak has imported. */
  void importNewPeople() {
    rows.readChanges();
    directory.people().stream()
        .filter(username -> rows.user(username).isEmpty())
        .forEach(username -> assertThat(findUser(site.realm(), username)).isPresent());
  }

  /** The user with this name. Searching imports an LDAP user whom Keycloak does not have yet. */
  static Optional<User> findUser(Realm node, String username) {
    return node.get("/users?exact=true&username=" + username)
        .valueStream()
        .map(user -> new User(user.path("id").asText(), username))
        .findFirst();
  }

  @Override
  public void close() {
    directory.close();
  }

  private List<String> lastReconciliations() {
    return statuses().stream()
        .sorted(Comparator.comparing(status -> status.path("clientId").asText()))
        .map(status -> status.path("lastReconciledAt").asText())
        .toList();
  }

  private User addLocalUser() {
    return site.realm().createUser(names.newLocalUsername());
  }

  private User addLdapUser(int number) {
    String username = names.newLdapUsername();
    directory.add(username, pick(TestDirectory.GROUPS, number));
    return findUser(site.realm(), username).orElseThrow();
  }

  private void grantByHand(User user, int number, List<Integer> groupIds) {
    RedmineApi api = site.api();
    int id = site.account(user).id();
    String project = pick(TestNames.PROJECTS, number);
    String role = pick(TestNames.ROLES, number / TestNames.PROJECTS.size());
    api.addMember(project, id, role);
    api.post("/groups/" + pick(groupIds, number) + "/users.json", Map.of("user_id", id));
    manualGrants.put(
        user.username(),
        Set.of(
            Access.projectRole(TestNames.projectRole(project, role)),
            Access.group(pick(TestNames.TEAMS, number))));
  }

  private static <T> T pick(List<T> choices, int number) {
    return choices.get(number % choices.size());
  }
}
