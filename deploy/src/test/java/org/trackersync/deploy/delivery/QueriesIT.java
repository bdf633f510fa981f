package org.trackersync.deploy.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.delivery.OtherKeycloak.statements;
import static org.trackersync.deploy.delivery.QuietEnvironment.member;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.Group;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.OwnServers;
import org.trackersync.deploy.harness.TestEnvironment;

/** What Keycloak's database is asked. These counts keep what the benchmark measured. */
@OwnServers
class QueriesIT {
  private static final String REQUEST = "executor-thread";
  private static final String SENDER = "tracker-sync";

  @AutoClose
  static final TestEnvironment site = OtherKeycloak.site("queries").startPushing(Map.of());

  static final Realm realm = site.realm();

  @BeforeAll
  static void setUp() {
    QuietEnvironment.quiet(site);
  }

  @Test
  void anAdminWriteCostsOneInsertWithATrackerAndNothingWithout() {
    Realm plain = TestEnvironment.emptyRealm(new KeycloakAdmin(OtherKeycloak.url()), "no-tracker");

    List<String> without = grant(plain);
    List<String> with = grant(realm);

    assertThat(without).isNotEmpty().noneMatch(it -> it.contains("tracker_sync"));
    assertThat(with).containsAll(without).hasSize(without.size() + 1);
    assertThat(with)
        .filteredOn(it -> it.contains("tracker_sync"))
        .singleElement()
        .asString()
        .startsWith("insert");
  }

  @Test
  void aTokenCostsNoQueryForOurMappers() {
    User user = member(site, "token", "acme.developer");
    Client stock = realm.createClient("stock", Map.of("directAccessGrantsEnabled", true));
    realm.tokens(stock, user);
    realm.tokens(site.client(), user);
    site.awaitSettled();

    List<String> without = statements(REQUEST, () -> realm.tokens(stock, user));
    List<String> with = statements(REQUEST, () -> realm.tokens(site.client(), user));

    assertThat(with).hasSameSizeAs(without);
  }

  @Test
  void aReconciliationReadsUsersInBulk() {
    importUsers("few", 2);
    List<String> few = readsOfAReconciliation();
    importUsers("many", 60);

    assertThat(readsOfAReconciliation()).isNotEmpty().hasSameSizeAs(few);
  }

  @Test
  void aReconciliationWithNothingToDoLooksUpNobody() {
    member(site, "settled", "acme.developer");
    assertThat(statements(SENDER, QueriesIT::compareEveryone)).anyMatch(QueriesIT::readsUsersById);
    site.reconcile();

    assertThat(statements(SENDER, site::reconcile))
        .isNotEmpty()
        .noneMatch(QueriesIT::readsUsersById);
  }

  @Test
  void theProjectsTabCountsHoldersWithoutLookingUpAnyone() {
    member(site, "counted", "acme.developer");
    String grants = site.trackerPath() + "/grants";

    assertThat(statements(REQUEST, () -> realm.get(site.trackerPath() + "/access/acme")))
        .anyMatch(QueriesIT::readsUsersById);
    for (String list : List.of("/projects", "/unmatched")) {
      assertThat(statements(REQUEST, () -> realm.get(grants + list)))
          .noneMatch(QueriesIT::readsUsersById);
    }
    assertThat(realm.get(grants + "/projects").at("/items/0/holders").asInt()).isPositive();
  }

  @Test
  void aChangeToAGroupLooksAtItsMembersAlone() {
    User user = member(site, "grouped", "acme.developer");
    Group group = realm.group("/small");
    Role role = site.role("acme.reporter");
    realm.join(user, group);
    site.awaitSettled();
    JsonNode reconciled = site.status().path("lastReconciledAt");

    realm.grant(group, role);

    QuietEnvironment.arrived(site, user, "acme.developer", "acme.reporter");
    assertThat(site.status().path("lastReconciledAt")).isEqualTo(reconciled);
  }

  @Test
  void aReconciliationNeitherEvictsNorFillsTheUserCache() {
    User cached = member(site, "cached", "acme.developer");
    User uncached = member(site, "uncached", "acme.developer");
    realm.post("/clear-user-cache");
    realm.get(cached.path());
    site.awaitSettled();

    site.reconcile();

    Predicate<String> readsAUser = it -> it.contains("from user_entity");
    assertThat(statements(REQUEST, () -> realm.get(cached.path()))).noneMatch(readsAUser);
    assertThat(statements(REQUEST, () -> realm.get(uncached.path()))).anyMatch(readsAUser);
  }

  /** The statements of a grant, once an equal one has filled the caches. */
  private static List<String> grant(Realm in) {
    User user = in.createUser("writer");
    Role role = in.realmRole("anything");
    site.awaitSettled();
    in.grant(user, role);
    in.revoke(user, role);
    return statements(REQUEST, () -> in.grant(user, role));
  }

  private static void importUsers(String prefix, int count) {
    site.role("acme.developer");
    var users =
        IntStream.range(0, count).mapToObj(n -> Realm.userRepresentation(prefix + n)).toList();
    users.forEach(user -> user.put("clientRoles", Map.of("redmine", List.of("acme.developer"))));
    realm.post("/partialImport", Map.of("users", users));
    site.awaitSettled();
  }

  private static boolean readsUsersById(String statement) {
    return statement.matches(".* from user_entity \\w+ where \\w+\\.id in .*");
  }

  /** A new role causes a reconciliation, in which no range is as it was. */
  private static void compareEveryone() {
    JsonNode before = site.status().path("lastReconciledAt");
    realm.realmRole("unused-" + UUID.randomUUID());
    eventually(() -> assertThat(site.status().path("lastReconciledAt")).isNotEqualTo(before));
    site.awaitSettled();
  }

  // The clock's own look at the trackers' tables and mappers comes at any time.
  private static List<String> readsOfAReconciliation() {
    return statements(SENDER, QueriesIT::compareEveryone).stream()
        .filter(it -> !it.contains("tracker_sync") && !it.contains("protocol_mapper"))
        .toList();
  }
}
