package org.trackersync.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.harness.OwnServers;
import org.trackersync.deploy.harness.TestEnvironment;

/**
 * Whatever administrators do and whatever fails, each tracker comes to hold what Keycloak says, and
 * every manual grant, and grants nothing on the way that Keycloak did not. Scheduled reconciliation
 * is off, so it cannot hide a missed event.
 */
@OwnServers
class ConvergenceIT {
  static final long SEED = Long.getLong("proof.seed", 1);
  static final int SCALE = Integer.getInteger("proof.scale", 1);
  static final int OPERATIONS = 300 * SCALE;

  /** A fault costs as much time as hundreds of operations, so the long form has more of those. */
  static final int CYCLES = (SCALE + 1) / 2;

  static final int OPERATIONS_PER_FAULT = 30 * SCALE / CYCLES;

  @AutoClose final GiteaTracker gitea = new GiteaTracker();
  @AutoClose final ScimTracker scim = new ScimTracker();
  final Cluster cluster = Cluster.get();
  final Random random = new Random(SEED);
  @AutoClose final TestEnvironment site = cluster.site("convergence");
  @AutoClose final TestRealm realm = new TestRealm(cluster, site, List.of(gitea, scim));
  @AutoClose final StagingCopy copy = new StagingCopy(cluster, realm);
  final Oracle oracle = new Oracle(cluster, realm);
  final Visitors visitors = new Visitors(site);
  @AutoClose final Workload workload = new Workload(realm, visitors, random);
  final int pushesBefore = cluster.network.pushes();
  final Instant began = Instant.now();

  @BeforeEach
  void addUsers() {
    realm.addFirstUsers(visitors);
    settleAndCompare("the set-up");
  }

  @AfterEach
  void restoreTheCluster() {
    cluster.network.reset();
    cluster.startNodes();
  }

  /**
   * Some changes make Keycloak look at everyone, which would cover for a missed event before them.
   * So the comparison is made after each round, many rounds are small, and each kind also goes
   * alone.
   */
  @Test
  void underRandomOperations() {
    while (workload.operations() < OPERATIONS) {
      workload.round(1 + random.nextInt(random.nextBoolean() ? 4 : 40));
      settleAndCompare("a round");
    }
    for (Operation operation : Operation.available()) {
      workload.performAlone(operation);
      settleAndCompare(operation + " alone");
    }

    report("random", 0, "");
    assertThat(oracle.refreshes).as("token refreshes").isPositive();
    assertThat(oracle.staleLdapTokens).as("tokens from a stale cache").isPositive();
    assertThat(oracle.auditedChanges)
        .containsKeys("add_lock", "remove_lock", "remove_project_role");
    assertThat(oracle.loggedChanges.values()).hasSize(2).allMatch(count -> count > 0);
  }

  @Test
  void underFaults() {
    workload.round(60);
    settleAndCompare("the first round");
    var recoveries = new TreeMap<Fault, List<Long>>();
    long stale = 0;
    List<Fault> kinds = List.of(Fault.values());
    int faults = CYCLES * kinds.size();
    for (int number = 0; number < faults; number++) {
      if (SCALE > 1 && number == faults / 2) {
        workWhileACopyStarts();
      }
      Fault fault = kinds.get(number % kinds.size());
      workUnder(fault, number / kinds.size() % 2 == 0);
      Instant repaired = Instant.now();
      awaitRecovery();
      recoveries
          .computeIfAbsent(fault, key -> new ArrayList<>())
          .add(Duration.between(repaired, Instant.now()).toMillis());
      settleAndCompare(fault.name());

      realm.undoCausedWrites();
      realm.awaitSettled();
      stale += cluster.network.deliverDelayed();
      cluster.startNodes();
      settleAndCompare("the late messages of " + fault);
      if (SCALE > 1 && (number + 1) % kinds.size() == 0) {
        workAroundARestoreOfRedmine();
      }
    }

    assertThat(stale).as("states that arrived after a newer one").isPositive();
    int copiesAndRestores = SCALE > 1 ? 1 + CYCLES : 0;
    report(
        "faults",
        faults + copiesAndRestores,
        "late states ignored: " + stale + "\n" + describe(recoveries));
  }

  /** The fault strikes either the grant of a role or, if the work comes first, whatever it does. */
  private void workUnder(Fault fault, boolean grantFirst) {
    // A frozen Redmine would keep a user waiting until after the work.
    workload.allowVisits(fault != Fault.TRACKERS_FROZEN);
    CompletableFuture<Void> occurred = fault.start(cluster, realm.apiTrackers);
    try {
      workload.round(OPERATIONS_PER_FAULT, grantFirst);
      if (!occurred.isDone()) {
        workload.causeWrites();
      }
      eventually(
          Duration.ofMinutes(2), () -> assertThat(occurred).as("%s occurred", fault).isDone());
      occurred.join();
      workload.round(OPERATIONS_PER_FAULT / 3);
    } finally {
      fault.repair(cluster, realm.apiTrackers);
    }
  }

  /** The copy stays up for the rest of the test. */
  private void workWhileACopyStarts() {
    oracle.watch(copy);
    var started = CompletableFuture.runAsync(copy::start, task -> new Thread(task).start());
    while (!started.isDone()) {
      workload.round(OPERATIONS_PER_FAULT);
      settleAndCompare("a round beside the staging copy");
    }
    started.join();
    settleAndCompare("the start of the staging copy");
  }

  /** The restore takes back Redmine's audit trail too, so the oracle sees one period. */
  private void workAroundARestoreOfRedmine() {
    var backup = new RedmineBackup(cluster.redmine);
    workload.round(OPERATIONS_PER_FAULT);
    realm.awaitSettled();
    backup.restore();
    workload.round(OPERATIONS_PER_FAULT / 3);
    site.reconcile();
    settleAndCompare("the restore of Redmine");
  }

  /** Keycloak itself may fail requests for a while after a fault. */
  private void awaitRecovery() {
    eventually(
        Duration.ofMinutes(4),
        () -> {
          try {
            realm.awaitSettled();
          } catch (RuntimeException e) {
            throw new AssertionError(e);
          }
        });
  }

  /**
   * Edits of the directory take a reconciliation. Local users are compared before it, so that it
   * hides no missed event, and afterwards the edited people fetch tokens from the stale caches.
   */
  private void settleAndCompare(String moment) {
    realm.awaitSettled();
    List<String> edited = realm.directory.takeEdited();
    if (!edited.isEmpty()) {
      oracle.verifyLocalUsers(describe(moment));
      realm.importNewPeople();
      realm.reconcile();
      oracle.verify(describe("the reconciliation after " + moment));
      workload.revisit(edited);
      realm.awaitSettled();
    }
    oracle.verify(describe(moment));
  }

  private String describe(String moment) {
    return "after %s with -Dproof.seed=%d: %s".formatted(moment, SEED, workload.lastRound());
  }

  private static String describe(Map<Fault, List<Long>> recoveries) {
    var text =
        new StringBuilder(
            "milliseconds from the end of the work and the repair to an empty backlog:\n");
    recoveries.forEach(
        (fault, times) -> {
          Collections.sort(times);
          text.append("  ").append(fault).append(' ').append(times).append('\n');
        });
    return text.toString();
  }

  private void report(String name, int faults, String more) {
    String text =
        """
        %s, seed %d, scale %d
        operations accepted: %d %s
        faults: %d
        seconds: %d
        sign-ins: %d
        token refreshes: %d
        tokens of LDAP users from a stale cache: %d
        users: %d
        pushes: %d
        changes in the audit trail, all justified: %s
        writes to Gitea and SCIM: %d and %d
        changes that they made, all justified: %s
        comparisons, all equal: %d
        %s"""
            .formatted(
                name,
                SEED,
                SCALE,
                workload.operations(),
                workload.done,
                faults,
                Duration.between(began, Instant.now()).toSeconds(),
                visitors.signIns.get(),
                oracle.refreshes,
                oracle.staleLdapTokens,
                realm.names.usernames.size(),
                cluster.network.pushes() - pushesBefore,
                oracle.auditedChanges,
                gitea.writes.get(),
                scim.writes.get(),
                oracle.loggedChanges,
                oracle.comparisons,
                more);
    Disk.write(Build.target().resolve("proof-" + SEED + "-" + name + ".txt"), text);
    System.out.print(text);
  }
}
