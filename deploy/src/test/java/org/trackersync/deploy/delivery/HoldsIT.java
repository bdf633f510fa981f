package org.trackersync.deploy.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Group;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.TestEnvironment;

/** Removals that reconciliation finds for many users at once, with the default limits. */
class HoldsIT {
  @AutoClose final TestEnvironment site = TestEnvironment.withoutPush("holds");
  @AutoClose final InterceptingProxy line = new InterceptingProxy(site);
  final Realm realm = site.realm();
  final Group staff = realm.group("/staff");
  final List<User> users =
      IntStream.range(0, 12).mapToObj(n -> realm.createUser("user" + n)).toList();

  @BeforeEach
  void setUp() {
    site.api().createProject("acme");
    site.grant(staff, "acme.developer");
    users.forEach(user -> realm.join(user, staff));
    QuietEnvironment.quiet(site);
    assertThat(members()).isEqualTo(users.size());
  }

  @Test
  void theyWaitForApprovalWhileAllElseGoesOn() {
    assumeTrue(Workflows.exist(realm), "This Keycloak has no workflows.");
    site.configureSync("reconcile.interval", "1");
    JsonNode before = site.status().path("lastReconciledAt");
    eventually(() -> assertThat(site.status().path("lastReconciledAt")).isNotEqualTo(before));
    // Or a run could fall between two of them, and find too few to hold.
    realm.post(site.trackerPath() + "/pause");
    Workflows.disable(site, users.subList(0, 11));
    realm.post(site.trackerPath() + "/resume");

    eventually(() -> assertThat(site.status().path("held").asInt()).isEqualTo(11));
    assertThat(site.status().path("status").asText()).isEqualTo("held");
    assertThat(realm.get(site.trackerPath() + "/held").toString()).contains("user0", "lock");
    eventually(() -> assertThat(Metrics.of(site)).containsEntry("held", 11.0));
    assertThat(Disk.read(Build.log("keycloak")))
        .containsPattern("ERROR .*\"holds\".* 11 of 12 users");

    // An administrator's word about one user goes through, and frees nobody else.
    realm.delete(users.get(0).path());
    eventually(() -> assertThat(site.account(users.get(0)).locked()).isTrue());
    site.grant(users.get(11), "acme.reporter");
    site.awaitRoles(users.get(11), "acme.developer", "acme.reporter");
    site.configureSync("reconcile.interval", "0");
    QuietEnvironment.quiet(site);
    assertThat(site.status().path("held").asInt()).isEqualTo(10);
    assertThat(locked()).isOne();
    site.awaitRoles(users.get(1), "acme.developer");

    realm.post(site.trackerPath() + "/approve");
    eventually(() -> assertThat(locked()).isEqualTo(11));
    eventually(() -> assertThat(site.status().path("status").asText()).isEqualTo("healthy"));
  }

  @Test
  void syncNowHoldsThemToo() {
    assumeTrue(Workflows.exist(realm), "This Keycloak has no workflows.");
    Workflows.disable(site, users.subList(0, 11));

    site.reconcile();

    assertHeld(11);
  }

  @Test
  void soDoesAFirstConnection() {
    realm.delete(site.syncMapper());
    eventually(() -> assertThat(realm.get("/tracker-sync/trackers")).isEmpty());
    users.forEach(user -> realm.setEnabled(user, false));

    site.startPushing(Map.of());

    assertHeld(12);
  }

  @Test
  void whatAnAdministratorDidIsNotHeldEvenIfAScheduledRunSeesItFirst() {
    Role role = site.role("acme.developer");
    duringAScheduledRun(() -> realm.delete(role.path()));

    eventually(() -> assertThat(members()).isZero());
  }

  @Test
  void norIsTheirChangeToAGroupThatTakesSeveralPushes() {
    var more = IntStream.range(0, 160).mapToObj(n -> Realm.userRepresentation("more" + n)).toList();
    more.forEach(user -> user.put("groups", List.of("/staff")));
    realm.post("/partialImport", Map.of("users", more));
    site.awaitSettled();

    duringAScheduledRun(() -> site.revoke(staff, "acme.developer"));

    // The run's dry runs share Redmine with the pushes.
    eventually(Duration.ofMinutes(4), () -> assertThat(members()).isZero());
  }

  /** Makes the change after a run has begun, and before it reads any user. */
  private void duringAScheduledRun(Runnable change) {
    var runs = new AtomicInteger();
    line.answerWith(
        request -> {
          JsonNode message = Json.claims(request.body());
          if (message.has("range_digests")) {
            return QuietEnvironment.withoutRanges(line, request);
          }
          // The first run is the one that saving the mapper causes.
          if (message.path("action").asText().equals("inventory") && runs.incrementAndGet() == 2) {
            change.run();
          }
          return line.forward(request);
        });
    site.configureSync("reconcile.interval", "1");
  }

  private void assertHeld(int count) {
    QuietEnvironment.quiet(site);
    assertThat(locked()).isZero();
    assertThat(site.status().path("held").asInt()).isEqualTo(count);
  }

  private int members() {
    return site.redmine().ruby("Member.count").asInt();
  }

  private long locked() {
    return users.stream().filter(user -> site.account(user).locked()).count();
  }
}
