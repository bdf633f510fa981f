package org.trackersync.deploy.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestInstance.Lifecycle;
import org.junit.jupiter.api.TestMethodOrder;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.Group;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.contract.Target.Account;
import org.trackersync.deploy.harness.Servers;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.mappers.Mapper;

/**
 * What every kind of tracker promises. No test here knows the kind. Scheduled reconciliation is
 * off, so a change arrives by push unless the test asks for one.
 */
@TestInstance(Lifecycle.PER_CLASS)
@TestMethodOrder(OrderAnnotation.class)
abstract class Contract {
  private static final String REALM_ROLE_PREFIX = "from.realm.roles.prefix";

  record Setup(Realm realm, Target target) {}

  @AutoClose private Target target;
  @AutoClose private TargetProxy proxy;
  private Realm realm;
  private Connection tracker;

  /** A realm and a target that are not connected yet. */
  abstract Setup setUp();

  static Realm emptyRealm(String name) {
    return TestEnvironment.emptyRealm(Servers.keycloak().admin(), name);
  }

  @BeforeAll
  void connect() {
    Setup setup = setUp();
    realm = setup.realm();
    target = setup.target();
    proxy = new TargetProxy(target);
    List.of("acme", "blog", "wiki").forEach(target::createProject);
    target.createAccount("local");
    target.addRole("local", "wiki.manager");

    tracker = target.connect(realm, proxy.url());
    tracker.configure(Connection.SYNC_MAPPER, Map.of("reconcile.interval", "0"));
    tracker.configure(Mapper.PROJECT_ROLES, Map.of(REALM_ROLE_PREFIX, "tracker-"));
    tracker.awaitIdle();
  }

  @AfterEach
  void leaveNothingPending() {
    proxy.repair();
    tracker.post("/resume");
    tracker.awaitSettled();
    proxy.forget();
  }

  @AfterAll
  void deleteTheRealm() {
    // There is none if the class was skipped.
    if (realm != null) {
      realm.delete("");
    }
  }

  @Test
  void theAccountIsMadeBeforeTheFirstSignIn() {
    User user = member("newcomer", "acme.developer");

    Account account = account(user);
    assertThat(target.subject("newcomer")).isEqualTo(user.id());
    assertThat(account.name()).isEqualTo("First Last");
    assertThat(account.email()).isEqualTo("newcomer@example.org");
    assertThat(account.locked()).isFalse();
    assertThat(account.admin()).isFalse();
  }

  @Test
  void aRoleIsGrantedAndRevoked() {
    User user = member("direct", "acme.developer");

    tracker.grant(user, "acme.reporter");
    awaitRoles(user, "acme.developer", "acme.reporter");
    tracker.revoke(user, "acme.developer");
    awaitRoles(user, "acme.reporter");
    tracker.revoke(user, "acme.reporter");
    awaitRoles(user);
    assertThat(account(user).locked()).isFalse();
  }

  @Test
  void aRoleIsGrantedAndRevokedThroughAGroup() {
    User user = realm.createUser("indirect");
    Group byPath = realm.group("/projects/acme/manager");
    Group parent = realm.group("/staff");

    realm.join(user, byPath);
    realm.join(user, realm.group("/staff/writers"));
    awaitRoles(user, "acme.manager");
    tracker.grant(parent, "blog.reporter");
    awaitRoles(user, "acme.manager", "blog.reporter");
    realm.leave(user, byPath);
    awaitRoles(user, "blog.reporter");
    realm.delete(parent.path());
    awaitRoles(user);
  }

  @Test
  void namesMatchInAnyLetterCase() {
    User user = realm.createUser("shouting");

    tracker.grant(user, "Wiki.mAnAgEr");
    awaitRoles(user, "wiki.manager");
    tracker.revoke(user, "Wiki.mAnAgEr");
    awaitRoles(user);
    assertThat(account("local").roles()).containsExactly("wiki.manager");
  }

  @Test
  void namesAndEmailFollow() {
    User user = member("married", "acme.developer");

    realm.update(
        user.path(),
        it -> it.put("firstName", "Žofie").put("lastName", "O'Neil").put("email", "z@example.org"));
    tracker.awaitSettled();

    assertThat(account(user).name()).isEqualTo("Žofie O'Neil");
    assertThat(account(user).email()).isEqualTo("z@example.org");
  }

  @Test
  void whatWasGrantedByHandStaysAlsoWhenSyncGivesAndTakesTheSame() {
    User user = member("favoured", "acme.developer");
    target.addRole("favoured", "blog.manager");

    tracker.grant(user, "blog.manager");
    awaitRoles(user, "acme.developer", "blog.manager");
    tracker.reconcile();
    tracker.revoke(user, "blog.manager");
    tracker.revoke(user, "acme.developer");
    awaitRoles(user, "blog.manager");

    realm.setEnabled(user, false);
    awaitRoles(user, "blog.manager");
    assertThat(account(user).locked()).isTrue();
  }

  @Test
  void aLockMadeByHandStays() {
    User user = member("suspended", "acme.developer");
    target.setLocked("suspended", true);

    tracker.reconcile();
    realm.update(user.path(), it -> it.put("lastName", "Renamed"));
    tracker.awaitSettled();
    assertThat(account(user).locked()).isTrue();

    realm.setEnabled(user, false);
    awaitRoles(user);
    realm.setEnabled(user, true);
    tracker.awaitSettled();
    assertThat(account(user).locked()).isTrue();
  }

  @Test
  void disablingLocksEnablingUnlocksAndDeletingLocksForGood() {
    User user = member("leaver", "acme.developer");
    String id = account(user).id();

    realm.setEnabled(user, false);
    awaitRoles(user);
    assertThat(account(user).locked()).isTrue();

    realm.setEnabled(user, true);
    awaitRoles(user, "acme.developer");
    assertThat(account(user).locked()).isFalse();

    realm.delete(user.path());
    awaitRoles(user);
    assertThat(account(user).locked()).isTrue();
    assertThat(account(user).id()).isEqualTo(id);
  }

  @Test
  void nothingIsToldOfAUserWhoHoldsNothingNorOfAServiceAccount() {
    User outsider = realm.createUser("outsider");
    User deleted = realm.createUser("deleted-outsider");
    User disabled = realm.createUser("disabled-outsider");
    Client robot = realm.createClient("robot", Map.of("serviceAccountsEnabled", true));
    var service =
        new User(realm.get(robot.path() + "/service-account-user").path("id").asText(), "");

    tracker.grant(service, "acme.developer");
    realm.setEnabled(disabled, false);
    realm.delete(deleted.path());
    User insider = member("insider", "acme.developer");
    tracker.reconcile();
    dryRun();
    tracker.get("/users/" + outsider.id());

    assertThat(String.join("\n", proxy.requests()))
        .contains(insider.id())
        .doesNotContain("outsider", "robot")
        .doesNotContain(outsider.id(), deleted.id(), disabled.id(), service.id());
  }

  @Test
  void anAccountOfTheSameNameIsReportedAndLinkedOnlyByAnAdministrator() {
    target.createAccount("veteran");
    target.addRole("veteran", "blog.reporter");
    Account before = account("veteran");
    User user = realm.createUser("veteran", Map.of("email", "veteran@example.com"));

    tracker.grant(user, "acme.developer");
    tracker.awaitSettled();
    tracker.reconcile();

    assertThat(account(user)).isEqualTo(before);
    assertThat(target.subject("veteran")).isEmpty();
    assertThat(tracker.status().path("problems").asInt()).isOne();
    JsonNode reported = tracker.get("/problems").at("/items/0");
    assertThat(reported.path("userId").asText()).isEqualTo(user.id());
    assertThat(Json.strings(reported.path("problems"), "code")).contains("login_taken");
    awaitMetric("problems", 1);

    target.allowMigration(true);
    tracker.post("/migration", Map.of("match", List.of("login")));
    eventually(() -> assertThat(tracker.get("/migration").path("running").asBoolean()).isFalse());
    JsonNode migration = tracker.get("/migration");
    target.allowMigration(false);
    assertThat(migration.path("state").asText()).as("%s", migration).isEqualTo("done");

    awaitRoles(user, "acme.developer", "blog.reporter");
    assertThat(account(user).id()).isEqualTo(before.id());
    assertThat(target.subject("veteran")).isEqualTo(user.id());
    assertThat(tracker.get("/problems").path("total").asInt(-1)).isZero();

    // The migration has moved the manual role into Keycloak.
    tracker.revoke(user, "blog.reporter");
    awaitRoles(user, "acme.developer");
    tracker.awaitIdle();
  }

  @Test
  void aDryRunShowsEditsMadeInTheTargetAndAReconciliationRepairsThem() {
    User demoted = member("demoted", "acme.developer");
    User returned = member("returned", "acme.developer");
    realm.setEnabled(returned, false);
    awaitRoles(returned);
    tracker.awaitIdle();
    target.removeRole("demoted", "acme.developer");
    target.setLocked("returned", false);
    proxy.forget();

    JsonNode totals = dryRun().path("totals");
    assertThat(totals.path("additions").asInt()).as("%s", totals).isOne();
    assertThat(totals.path("locks").asInt()).as("%s", totals).isOne();
    assertThat(proxy.writes()).isEmpty();
    assertThat(account(demoted).roles()).isEmpty();

    tracker.reconcile();
    assertThat(account(demoted).roles()).containsExactly("acme.developer");
    assertThat(account(returned).locked()).isTrue();
  }

  @Test
  void aReconciliationWithNothingToDoWritesNothing() {
    member("content", "acme.developer");
    realm.setEnabled(member("gone", "acme.developer"), false);
    tracker.awaitSettled();
    proxy.forget();

    tracker.reconcile();

    assertThat(proxy.requests()).isNotEmpty();
    assertThat(proxy.writes()).isEmpty();
  }

  @Test
  void nothingChangesWhilePausedAndNothingIsLost() {
    User user = member("waiting", "acme.developer");
    tracker.post("/pause");
    proxy.forget();

    tracker.revoke(user, "acme.developer");
    tracker.grant(user, "blog.developer");
    JsonNode totals = dryRun().path("totals");

    assertThat(totals.path("additions").asInt()).as("%s", totals).isOne();
    assertThat(totals.path("removals").asInt()).as("%s", totals).isOne();
    assertThat(tracker.status().path("status").asText()).isEqualTo("paused");
    assertThat(proxy.writes()).isEmpty();
    assertThat(account(user).roles()).containsExactly("acme.developer");

    tracker.post("/resume");
    awaitRoles(user, "blog.developer");
  }

  @Test
  void whatChangesWhileTheTargetIsDownArrivesUnasked() {
    User moved = member("moved", "acme.developer");
    User dismissed = member("dismissed", "acme.developer");
    User hired = realm.createUser("hired");
    proxy.answerWith(request -> Optional.of(Response.of(503, Map.of(), "Down for maintenance")));

    tracker.revoke(moved, "acme.developer");
    tracker.grant(moved, "blog.developer");
    realm.delete(dismissed.path());
    tracker.grant(hired, "acme.reporter");
    eventually(() -> assertThat(tracker.status().path("status").asText()).isEqualTo("failing"));
    assertThat(tracker.status().path("backlog").asInt()).isPositive();
    assertThat(tracker.status().at("/lastError/message").asText()).contains("503");
    assertThat(tracker.post("/test").path("passed").asBoolean(true)).isFalse();
    proxy.repair();

    awaitRoles(moved, "blog.developer");
    awaitRoles(hired, "acme.reporter");
    assertThat(account(dismissed).locked()).isTrue();
    assertThat(tracker.status().path("status").asText()).isEqualTo("healthy");
  }

  /** Keycloak hears nothing of the account or the role until the role is revoked. */
  @Test
  void aLostAnswerMakesNoDuplicateAndItsGrantIsStillRevoked() {
    User user = realm.createUser("unanswered");
    var applied = new AtomicBoolean();
    proxy.answerWith(
        request -> {
          if (applied.get()) {
            return Optional.empty();
          }
          Optional<Response> answer = proxy.forward(request);
          if (!target.isWrite(request)) {
            return answer;
          }
          applied.set(target.find("unanswered").filter(it -> !it.roles().isEmpty()).isPresent());
          return Optional.empty();
        });

    tracker.grant(user, "wiki.reporter");
    eventually(() -> assertThat(applied).isTrue());
    tracker.revoke(user, "wiki.reporter");
    repairAndRetry();

    awaitRoles(user);
    assertThat(target.accounts()).filteredOn(it -> it.email().startsWith("unanswered")).hasSize(1);
    assertThat(target.subject("unanswered")).isEqualTo(user.id());
  }

  @Test
  void aCallThatNeverArrivedClaimsNothingManual() {
    User user = member("unreached", "acme.developer");
    target.addRole("unreached", "blog.reporter");
    proxy.forget();
    proxy.answerWith(
        request -> target.isWrite(request) ? Optional.empty() : proxy.forward(request));

    tracker.grant(user, "blog.reporter");
    tracker.grant(user, "wiki.developer");
    eventually(() -> assertThat(proxy.writes()).isNotEmpty());
    tracker.revoke(user, "blog.reporter");
    tracker.revoke(user, "wiki.developer");
    repairAndRetry();
    awaitRoles(user, "acme.developer", "blog.reporter");
    tracker.reconcile();

    target.addRole("unreached", "wiki.developer");
    tracker.revoke(user, "acme.developer");
    tracker.awaitSettled();
    tracker.reconcile();
    awaitRoles(user, "blog.reporter", "wiki.developer");
  }

  @Test
  void theReportsSayWhatTheTargetHas() {
    User user = member("reviewed", "blog.developer");
    target.addRole("reviewed", "wiki.reporter");

    assertThat(tracker.status().path("status").asText()).isEqualTo("healthy");
    JsonNode test = tracker.post("/test");
    assertThat(test.path("passed").asBoolean()).as("%s", test).isTrue();
    assertThat(tracker.get("/grants/projects").toString()).contains("\"blog\"");

    JsonNode explanation = tracker.get("/users/" + user.id());
    assertThat(Json.strings(explanation.path("entitlements"), "value"))
        .containsExactly("blog.developer");
    assertThat(explanation.at("/tracker/account/login").asText()).isEqualTo("reviewed");
    assertThat(explanation.at("/tracker/account/status").asText()).isEqualTo("active");

    assertThat(sources("blog", "reviewed")).containsExactly("sync");
    assertThat(sources("wiki", "reviewed")).containsExactly("manual");
    assertThat(sources("wiki", "local")).containsExactly("manual");

    awaitMetric("backlog", 0);
    awaitMetric("failing", 0);
    assertThat(metric("pushes_total")).isPositive();
    assertThat(metric("last_reconciliation_timestamp_seconds")).isPositive();
  }

  /** Last, because a saved mapper causes reconciliations for some seconds. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aMassRemovalWaitsForApproval() {
    realm.grant(realm.group("/crowd"), realm.realmRole("tracker-acme.reporter"));
    var crowd =
        IntStream.range(0, 12).mapToObj(n -> Realm.userRepresentation("crowd" + n)).toList();
    crowd.forEach(user -> user.put("groups", List.of("/crowd")));
    realm.post("/partialImport", Map.of("users", crowd));
    tracker.awaitSettled();
    assertThat(crowdWithARole()).isEqualTo(12);

    tracker.configure(Mapper.PROJECT_ROLES, Map.of(REALM_ROLE_PREFIX, "mistyped-"));
    eventually(() -> assertThat(tracker.status().path("held").asInt()).isEqualTo(12));
    member("meanwhile", "acme.developer");

    assertThat(tracker.status().path("status").asText()).isEqualTo("held");
    assertThat(tracker.get("/held").toString()).contains("crowd0", "acme.reporter");
    assertThat(crowdWithARole()).isEqualTo(12);

    tracker.post("/approve");
    eventually(() -> assertThat(tracker.status().path("status").asText()).isEqualTo("healthy"));
    tracker.awaitSettled();
    assertThat(crowdWithARole()).isZero();
  }

  /** A new user who has arrived with one role. */
  private User member(String username, String role) {
    User user = realm.createUser(username);
    tracker.grant(user, role);
    awaitRoles(user, role);
    return user;
  }

  /** Reads the target once, so an empty backlog must mean that the change has arrived. */
  private void awaitRoles(User user, String... roles) {
    tracker.awaitSettled();
    assertThat(account(user).roles())
        .as("roles of %s", user.username())
        .containsExactlyInAnyOrder(roles);
  }

  /** A test that passes ends the wait before the next attempt. */
  private void repairAndRetry() {
    proxy.repair();
    tracker.post("/test");
  }

  private Account account(User user) {
    return account(user.username());
  }

  private Account account(String login) {
    return target.find(login).orElseThrow(() -> new AssertionError("No account " + login));
  }

  private long crowdWithARole() {
    return target.accounts().stream()
        .filter(account -> account.login().startsWith("crowd") && !account.roles().isEmpty())
        .count();
  }

  private JsonNode dryRun() {
    tracker.post("/dry-run");
    eventually(
        () -> assertThat(tracker.get("/dry-run").path("state").asText()).isNotEqualTo("running"));
    JsonNode report = tracker.get("/dry-run");
    assertThat(report.path("state").asText()).as("%s", report).isEqualTo("done");
    return report;
  }

  /** Where project access says that the account's roles there come from. */
  private List<String> sources(String project, String login) {
    return tracker
        .get("/access/" + project)
        .path("items")
        .valueStream()
        .filter(item -> item.at("/account/login").asText().equals(login))
        .flatMap(item -> Json.strings(item.path("access"), "source").stream())
        .toList();
  }

  private void awaitMetric(String name, double value) {
    eventually(() -> assertThat(metric(name)).as(name).isEqualTo(value));
  }

  private double metric(String name) {
    return Http.get(Servers.keycloak().managementUrl() + "/metrics")
        .body()
        .lines()
        .filter(line -> line.startsWith("keycloak_tracker_sync_" + name + "{"))
        .filter(line -> line.contains("realm=\"" + realm.name() + "\""))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No metric " + name));
  }
}
