package org.trackersync.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.OwnServers;
import org.trackersync.deploy.harness.TestEnvironment;

/** A Redmine on PostgreSQL gets two bulk pushes at a time, and an urgent one beside them. */
@OwnServers
class ParallelPushesIT {
  private static final int USERS = 130;
  private static final int BATCH = 32;

  static final Cluster cluster = Cluster.get();
  @AutoClose static final TestEnvironment site = cluster.site("parallel");
  static final Realm realm = site.realm();

  /** Stops bulk pushes on their way, from some number on, until it is closed. */
  private static final class Gate implements AutoCloseable {
    final List<List<String>> stopped = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Void> opened = new CompletableFuture<>();

    Gate(int letThrough) {
      var seen = new AtomicInteger();
      cluster.network.setBehaviour(
          (node, push) -> {
            List<String> subs = Json.strings(Json.claims(push.body()).path("subjects"), "sub");
            if (subs.size() > 1 && seen.incrementAndGet() > letThrough) {
              stopped.add(subs);
              opened.join();
            }
            return cluster.network.deliver(push);
          });
    }

    void awaitTwoDifferentBatches() {
      eventually(() -> assertThat(stopped).hasSize(2));
      assertThat(stopped.get(0)).hasSize(BATCH).doesNotContainAnyElementsOf(stopped.get(1));
    }

    @Override
    public void close() {
      cluster.network.reset();
      opened.complete(null);
    }
  }

  @BeforeAll
  static void importUsersWhoHoldNothing() {
    site.api().createProject("acme");
    realm.realmRole("staff");
    realm.group("/team");
    var users = IntStream.range(0, USERS).mapToObj(n -> Realm.userRepresentation("u" + n)).toList();
    for (Map<String, Object> user : users) {
      user.remove("credentials");
      user.putAll(Map.of("realmRoles", List.of("staff"), "groups", List.of("/team")));
    }
    realm.post("/partialImport", Map.of("users", users));
    eventually(
        () -> {
          JsonNode status = site.status();
          assertThat(status.hasNonNull("lastReconciledAt")).isTrue();
          assertThat(status.hasNonNull("nextReconcileAt")).isFalse();
        });
  }

  @Test
  void bulkPushesGoTwoAtATimeAndARevocationOvertakesThem() {
    var developer = site.role("acme.developer");
    var reporter = site.role("acme.reporter");
    var team = realm.group("/team");
    site.awaitSettled();

    try (var gate = new Gate(2)) {
      realm.post(realm.realmRole("staff").path() + "/composites", developer.asList());
      gate.awaitTwoDifferentBatches();

      JsonNode progress = site.status().path("progress");
      assertThat(progress.path("done").asInt()).isEqualTo(2 * BATCH);
      assertThat(progress.path("total").asInt()).isEqualTo(USERS);
      assertThat(progress.path("millisLeft").isNumber()).isTrue();
    }
    site.awaitSettled();
    assertThat(site.status().hasNonNull("progress")).isFalse();
    assertThat(holdersOf("Developer")).isEqualTo(USERS);

    User leaver;
    try (var gate = new Gate(0)) {
      realm.grant(team, reporter);
      gate.awaitTwoDifferentBatches();
      String id = gate.stopped.get(0).get(0);
      leaver = new User(id, realm.get("/users/" + id).path("username").asText());

      realm.setEnabled(leaver, false);

      eventually(() -> assertThat(site.account(leaver).locked()).isTrue());
      assertThat(gate.stopped).hasSize(2);
    }
    site.awaitSettled();
    assertThat(site.account(leaver).locked()).isTrue();
    assertThat(holdersOf("Reporter")).isEqualTo(USERS - 1);
  }

  private static int holdersOf(String role) {
    return site.redmine().ruby("Role.find_by!(name: args[0]).members.count", role).asInt();
  }
}
