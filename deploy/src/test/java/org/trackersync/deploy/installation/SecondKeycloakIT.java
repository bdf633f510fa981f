package org.trackersync.deploy.installation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer.OrderAnnotation;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.connection.ScimTracker;
import org.trackersync.deploy.harness.Browser;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.OwnServers;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.TestEnvironment;

/** A second Keycloak with production's keys and mappers. Each case has a realm of its own. */
@OwnServers
@TestMethodOrder(OrderAnnotation.class)
class SecondKeycloakIT {
  /** Made with {@code kc.sh export}, and then left behind by production. */
  static final String IMPORTED = "imported";

  /** In a copy of the database, and then left behind by production. */
  static final String OUTDATED = "outdated";

  /** In a copy of the database, and production has sent nothing since. */
  static final String CURRENT = "current";

  /** Like {@link #OUTDATED}, but the second Keycloak has production's place. */
  static final String RESTORED = "restored";

  /** Like {@link #RESTORED}. */
  static final String TAKEN_OVER = "taken-over";

  /** Like {@link #CURRENT}, but the second Keycloak has production's place. */
  static final String MOVED = "moved";

  /** Realms with no Redmine, for a SCIM tracker that a copy of the database has too. */
  static final String SCIM_COPIED = "scim-copied";

  static final String SCIM_RESTORED = "scim-restored";
  static final String SCIM_IN_PLACE = "scim-in-place";

  /** The second Keycloak has production's place, and the tracker is connected afterwards. */
  static final String SCIM_REPLACED = "scim-replaced";

  @AutoClose static final Installations servers = new Installations();
  @AutoClose static final ScimCopies scim = new ScimCopies(servers);
  static final Map<String, Company> companies = new HashMap<>();

  /** As production left them, before the second Keycloak started. */
  static final Map<String, JsonNode> accounts = new HashMap<>();

  static List<String> alarmsAfterExport;

  @BeforeAll
  static void copyProduction() {
    servers.startProduction();
    connect(OUTDATED, CURRENT, RESTORED, TAKEN_OVER, MOVED);
    List.of(SCIM_COPIED, SCIM_RESTORED, SCIM_IN_PLACE, SCIM_REPLACED).forEach(servers::emptyRealm);
    List.of(SCIM_COPIED, SCIM_RESTORED, SCIM_IN_PLACE)
        .forEach(it -> scim.production(it).connect(Map.of()));
    // So the copy knows production's process, and must still not vouch for it.
    ScimTracker earlier = scim.production(SCIM_REPLACED).connect(Map.of());
    earlier.realm().delete(earlier.client().path());
    servers.copyDatabase();
    connect(IMPORTED);
    scim.production(IMPORTED).connect(Map.of());
    servers.export(IMPORTED);
    List.of(IMPORTED, OUTDATED, RESTORED, TAKEN_OVER).forEach(it -> companies.get(it).moveOn());
    alarmsAfterExport =
        companies.values().stream().flatMap(it -> it.alarms.auditEvents().stream()).toList();
    companies.forEach((name, company) -> accounts.put(name, company.accounts()));
    List.of(RESTORED, TAKEN_OVER, MOVED, SCIM_RESTORED, SCIM_REPLACED)
        .forEach(servers::moveToSecond);
    servers.startSecond();
  }

  /** The export is a Keycloak process too, on production's database. */
  @Test
  void exportingARealmRaisesNoAlarm() {
    assertThat(alarmsAfterExport).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {IMPORTED, OUTDATED, CURRENT})
  void aCopyChangesNothingAndProductionGoesOn(String name) {
    Company company = companies.get(name);
    Tracker copy = refusedUnasked(name);

    syncNowIsRefused(copy, company, accounts.get(name));
    company.edit(copy.realm());
    syncNowIsRefused(copy, company, accounts.get(name));
    JsonNode test = copy.post("test").ok().json();
    assertThat(test.path("passed").asBoolean()).isFalse();
    assertThat(test.findValuesAsText("code")).contains("other_installation");
    assertThat(copy.dryRun().at("/totals/locks").asInt()).isPositive();
    assertThat(company.accounts()).isEqualTo(accounts.get(name));

    company.site.grant(company.demoted, company.reporter);
    company.site.awaitRoles(company.demoted, company.developer, company.reporter);
    company.site.reconcile();
    company.production.awaitIdle();
    company.production.assertNotRefused();
    syncNowIsRefused(copy, company, company.accounts());

    assertThat(company.alarms.isOnProviderPage()).isTrue();
    assertThat(company.alarms.isOnListOfProviders()).isTrue();
    assertThat(company.alarms.auditEvents()).containsExactly("installation_refused");
  }

  @Test
  void anOlderRestoreChangesNothingEvenWhenPeopleSignInAtIt() {
    Company company = companies.get(RESTORED);
    TestEnvironment site = company.site;
    Tracker restore = refusedUnasked(RESTORED);

    eventually(() -> site.signIn(company.demoted));
    site.signIn(company.promoted);
    var leaver = new Browser(site.redmine().url());
    assertThat(leaver.signIn(RESTORED, company.leaver.username()).url())
        .as("the restore lets the leaver through")
        .startsWith(site.redmine().url());

    assertThat(leaver.signedInAs()).isEmpty();
    syncNowIsRefused(restore, company, accounts.get(RESTORED));
  }

  @Test
  void aRestoreTakesOverAfterADryRunAndTheReplacedKeycloakStops() {
    Company company = companies.get(TAKEN_OVER);
    Tracker restore = refusedUnasked(TAKEN_OVER);

    Response tooEarly = restore.post("take-over");
    assertThat(tooEarly.status()).isEqualTo(409);
    assertThat(tooEarly.body()).containsIgnoringCase("dry run");
    assertThat(restore.dryRun().at("/totals/locks").asInt()).isEqualTo(Company.HIRES);
    assertThat(company.accounts()).isEqualTo(accounts.get(TAKEN_OVER));

    assertThat(restore.post("take-over").status()).isEqualTo(204);
    eventually(
        () ->
            assertThat(restore.status().path("held").asInt())
                .isGreaterThanOrEqualTo(Company.HIRES));
    eventually(() -> assertThat(company.site.account(company.leaver).locked()).isFalse());
    assertThat(company.lockedAccounts()).as("before approval").isZero();
    restore.post("approve").ok();
    restore.awaitIdle();
    assertThat(company.lockedAccounts()).isEqualTo(Company.HIRES);
    assertThat(restore.status().hasNonNull("refusedSince")).isFalse();
    assertThat(company.alarms.isOnProviderPage()).isFalse();
    assertThat(company.alarms.auditEvents()).endsWith("installation_changed");

    replacedKeycloakIsRefused(company, restore);
  }

  @Test
  void aMoveWithACurrentDatabaseNeedsNoTakeover() {
    Company company = companies.get(MOVED);
    var moved = new Tracker(servers.onSecond(MOVED));

    moved.realm().grant(company.demoted, company.site.role(company.reporter));

    company.site.awaitRoles(company.demoted, company.developer, company.reporter);
    moved.awaitIdle();
    moved.assertNotRefused();
    company.alarms.assertNone();
    replacedKeycloakIsRefused(company, moved);
  }

  @Test
  void aKeycloakThatIsNotRefusedCannotTakeOver() {
    Tracker production = companies.get(OUTDATED).production;
    production.dryRun();

    assertThat(production.post("take-over").status()).isEqualTo(409);
  }

  @Test
  void anExportHasNoCredentialForAScimApplication() {
    assertThat(servers.exported(IMPORTED)).contains("scim").doesNotContain(scim.token());
    scim.assertWritesNothing(scim.second(IMPORTED), "settings", "no credential");
  }

  @Test
  void aCopyOfTheDatabaseWritesNothingToAScimApplicationAndProductionGoesOn() {
    ScimTracker copy = scim.second(SCIM_COPIED);
    copy.edit(Map.of("token", scim.token())).ok();
    scim.assertWritesNothing(copy, "other_installation", "database at another address");

    ScimTracker production = scim.production(SCIM_COPIED);
    production.awaitArrival(production.hire("live"));
  }

  @Test
  void aRestoreWritesToAScimApplicationAfterADryRunAndATakeover() {
    ScimTracker restore = scim.second(SCIM_RESTORED);
    User waiting = scim.assertWritesNothing(restore, "other_installation", "another address");

    assertThat(restore.takeOver().status()).isEqualTo(409);
    assertThat(restore.dryRun().at("/totals/additions").asInt()).isPositive();
    assertThat(restore.has(waiting)).isFalse();
    restore.takeOver().ok();
    restore.awaitArrival(waiting);
  }

  /** Its database is where it was, as that of a copy in another network can seem to be. */
  @Test
  void aKeycloakThatUsersDoNotReachWritesNothingToAScimApplication() {
    ScimTracker replaced = scim.add(SCIM_REPLACED);
    User waiting = scim.assertWritesNothing(replaced, "other_installation", "Another Keycloak");

    replaced.dryRun();
    replaced.takeOver().ok();
    replaced.awaitArrival(waiting);
  }

  @Test
  void aDatabaseThatIsRestoredInPlaceWritesNothingToAScimApplication() {
    ScimTracker tracker = scim.production(SCIM_IN_PLACE);
    scim.restoreInPlace(tracker);
    User waiting = scim.assertWritesNothing(tracker, "other_installation", "database is older");

    tracker.dryRun();
    tracker.takeOver().ok();
    tracker.awaitArrival(waiting);
  }

  @Test
  void aCredentialGoesWithItsMapperAndWithItsRealm() {
    Realm realm = servers.emptyRealm("short-lived");
    String client = scim.add(realm.name()).client().id();
    assertThat(scim.isStored(client)).isTrue();
    String mappers = "/clients/" + client + "/protocol-mappers/models";
    Json.strings(realm.get(mappers), "id").forEach(id -> realm.delete(mappers + "/" + id));
    eventually(() -> assertThat(scim.isStored(client)).isFalse());

    realm.delete("/clients/" + client);
    String second = scim.add(realm.name()).client().id();
    realm.delete("");
    assertThat(scim.isStored(second)).isFalse();
  }

  /** Last, because a Keycloak that starts speaks for every realm. */
  @Test
  @Order(Integer.MAX_VALUE)
  void aCrashBetweenAPushAndItsAnswerRaisesNoAlarm() throws Exception {
    TestEnvironment site = servers.site("restarted");
    site.api().createProject("acme");
    List.of("acme.developer", "acme.reporter").forEach(site::role);
    User user = site.realm().createUser("alice");
    var tracker = new Tracker(site.realm());
    try (var line = new InterceptingProxy(site)) {
      tracker.awaitIdle();
      var applied = new CompletableFuture<Proxy.Request>();
      line.answerWith(
          request -> {
            line.forward(request);
            if (Json.claims(request.body()).path("action").asText().equals("push")) {
              applied.complete(request);
            }
            return Optional.empty();
          });
      site.grant(user, "acme.developer");
      Proxy.Request unanswered = applied.get(1, TimeUnit.MINUTES);
      servers.production().daemon().kill();
      line.reset();
      servers.production().start();

      site.grant(user, "acme.reporter");
      // The dead process's lease has to run out.
      eventually(Duration.ofMinutes(3), () -> assertThat(site.account(user).roles()).hasSize(2));
      assertThat(line.forward(unanswered)).isPresent();

      tracker.awaitIdle();
      site.awaitRoles(user, "acme.developer", "acme.reporter");
      tracker.assertNotRefused();
      new RedmineAlarms(site).assertNone();
      ScimTracker application = scim.production(SCIM_COPIED);
      application.awaitArrival(application.hire("after-crash"));
    }
  }

  private static void connect(String... names) {
    List.of(names).forEach(name -> companies.put(name, new Company(servers.site(name))));
    List.of(names).forEach(name -> companies.get(name).awaitConnected());
  }

  /** The second Keycloak finds out by itself, with nobody touching it. */
  private static Tracker refusedUnasked(String name) {
    var second = new Tracker(servers.onSecond(name));
    awaitRefusal(second, 0, companies.get(name), accounts.get(name));
    return second;
  }

  private static void syncNowIsRefused(Tracker tracker, Company company, JsonNode expected) {
    long asked = System.currentTimeMillis();
    tracker.post("reconcile").ok();
    awaitRefusal(tracker, asked, company, expected);
  }

  private static void awaitRefusal(
      Tracker tracker, long since, Company company, JsonNode expected) {
    try {
      eventually(() -> tracker.assertRefusedSince(since));
    } finally {
      // If it was not refused, the harm says more than the status.
      assertThat(company.accounts()).isEqualTo(expected);
    }
  }

  private static void replacedKeycloakIsRefused(Company company, Tracker successor) {
    JsonNode before = company.accounts();
    company.edit(company.production.realm());
    // Redmine allows a process that it knows some difference of clocks before it warns.
    eventually(
        () -> {
          syncNowIsRefused(company.production, company, before);
          assertThat(company.alarms.isOnProviderPage()).isTrue();
        });
    assertThat(company.accounts()).isEqualTo(before);

    company.site.awaitRoles(company.edit(successor.realm()), company.developer);
    successor.awaitIdle();
  }
}
