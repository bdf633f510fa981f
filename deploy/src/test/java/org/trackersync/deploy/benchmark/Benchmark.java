package org.trackersync.deploy.benchmark;

import static org.trackersync.deploy.benchmark.Report.Target.atLeast;
import static org.trackersync.deploy.benchmark.Report.Target.atMost;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.trackersync.deploy.Exit;
import org.trackersync.deploy.server.Daemon;

/** Measures each kind of work against its baseline. See docs/development/benchmark.md. */
public final class Benchmark {
  private static final List<String> PARTS =
      List.of("keycloak", "ldap", "redmine", "large", "migration", "connectors");
  private static final int MIN_USERS = 1_000;
  private static final int FULL_SIZE = 10_000;
  private static final int USERS = Integer.getInteger("users", FULL_SIZE);

  private final BenchmarkServers servers;
  private final Report report = new Report();

  private Benchmark(BenchmarkServers servers) {
    this.servers = servers;
  }

  public static void main(String[] arguments) {
    List<String> parts = arguments.length == 0 ? PARTS : List.of(arguments);
    if (!PARTS.containsAll(parts) || USERS < MIN_USERS || USERS % MIN_USERS != 0) {
      System.err.println("The parts are " + PARTS + ", and -Dusers is a multiple of 1000.");
      System.exit(2);
    }
    Daemon.stopAllAtExit();
    var servers = new BenchmarkServers();
    Exit.add(servers::close);
    new Benchmark(servers).run(parts);
  }

  private void run(List<String> parts) {
    if (parts.contains("keycloak")) {
      keycloakAlone();
    }
    if (parts.contains("ldap")) {
      withLdap();
    }
    if (parts.contains("migration")) {
      migration();
    }
    if (parts.contains("connectors")) {
      Connectors.measure(servers, report);
    }
    if (parts.contains("redmine") || parts.contains("large")) {
      var small = new GeneratedRealm(servers, "benchmark-small", USERS);
      if (parts.contains("redmine")) {
        withRedmine(small);
      } else {
        BulkLoad.run(small);
      }
      if (parts.contains("large")) {
        var large = new GeneratedRealm(servers, "benchmark-large", USERS * 10);
        BulkLoad.run(large);
        atScale(small, large);
      }
    }
  }

  private void keycloakAlone() {
    report.medians(
        "An admin write, with and without the JAR",
        "ms",
        AdminWrites.measure(servers, times(1_000), times(500)),
        atMost(1.10));
    var tokens = new Tokens(servers);
    report.medians(
        "Token refresh at 10 roles, our mappers and stock ones",
        "ms",
        tokens.refreshes(10, times(3_000), times(1_000)),
        atMost(1.05));
    report.medians(
        "The same at 1,000 roles",
        "ms",
        tokens.refreshes(1_000, times(300), times(300)),
        atMost(1.05));
  }

  private void withLdap() {
    try (var realm = new LdapRealm(servers, USERS)) {
      report.medians(
          "LDAP searches in a reconciliation, and users", "", realm.searches(2), atMost(0.02));
      report.medians(
          "Reconciliation of LDAP users, and Keycloak's own full sync of them",
          "s",
          realm.reconciliationAndFullSync(3),
          atMost(1));
      Sample.Pair pair = realm.revocations(times(30));
      report.medians(
          "Revoking a role during that reconciliation, and when idle: median",
          "ms",
          pair,
          atMost(2));
      report.add("The same: slowest", "ms", pair, 100, Report.Target.NONE);
    }
  }

  private void migration() {
    AccountMigration.Result small =
        AccountMigration.run(servers, "benchmark-migration-small", USERS / 10);
    AccountMigration.Result large =
        AccountMigration.run(servers, "benchmark-migration-large", USERS);
    report.medians(
        "A migration's time for each account, and with a tenth of the accounts",
        "ms",
        new Sample.Pair(
            Sample.of(DoubleStream.of(large.millisPerAccount())),
            Sample.of(DoubleStream.of(small.millisPerAccount()))),
        atMost(1.5));
    report.medians(
        "Keycloak's live heap during it",
        "MB",
        new Sample.Pair(large.megabytes(), small.megabytes()),
        atMost(1.5));
  }

  private void withRedmine(GeneratedRealm generated) {
    var script = new RestScript(generated);
    script.createUsers(20);
    GeneratedRealm oneProcess = beginFirstSyncWithOneProcess();
    FirstSync.Result first = FirstSync.run(generated, script, oneProcess);
    report.rates(
        "First sync with two Redmine processes, and a REST script",
        "users/s",
        new Sample.Pair(first.rates(), first.script()),
        atLeast(9));
    report.medians(
        "The same, and with one process: median tenth",
        "users/s",
        new Sample.Pair(first.rates(), first.oneProcess()),
        atLeast(1.4));
    urgentDuringFirstSync(oneProcess);
    analyse(generated);
    Sample.Pair change =
        Sample.interleaved(
            times(100),
            times(300),
            () -> ChangeLatency.grantToUser(generated),
            script::oneMembership);
    report.medians("One role change, and one REST call: median", "ms", change, atMost(1.5));
    report.add("The same: 99th percentile", "ms", change, 99, atMost(15));

    reconciliations(generated, Sample.of(DoubleStream.of(first.seconds())));
    report.medians(
        "A Redmine page, for a linked and a local account",
        "ms",
        RedminePageViews.measure(generated, times(30), times(300)),
        atMost(1.03));

    var lists = new ConsoleLists(generated);
    report.medians(
        "The Trackers page's projects, and a page of users: on opening",
        "ms",
        lists.firstPage(),
        atMost(5));
    report.medians("The same: a later page", "ms", lists.laterPage(), Report.Target.NONE);
  }

  /** A second realm, paused early in its first sync. That warms Keycloak up too. */
  private GeneratedRealm beginFirstSyncWithOneProcess() {
    var generated =
        new GeneratedRealm(servers, "benchmark-one-process", Math.max(USERS, 3 * MIN_USERS), 1);
    generated.site.startPushing(Map.of());
    generated.awaitAccounts(times(500));
    // The reconciliation that follows a first connection must not fall into a baseline's turn.
    servers.keycloakDb.await(
        "last_sweep_at > 0 and next_sweep_at is null from tracker_sync_tracker where id = ?",
        generated.site.client().id());
    generated.pause();
    return generated;
  }

  private void urgentDuringFirstSync(GeneratedRealm generated) {
    UrgentDuringFirstSync.Result urgent =
        new UrgentDuringFirstSync(generated).measure(Math.max(1, times(5)));
    report.medians(
        "Disabling a user during a first sync, and one REST call: median",
        "ms",
        urgent.revocations(),
        Report.Target.NONE);
    report.add("The same: slowest", "ms", urgent.revocations(), 100, atMost(8));
    report.medians(
        "A sign-in during a first sync, and when idle: median",
        "ms",
        urgent.signIns(),
        Report.Target.NONE);
    report.add("The same: 99th percentile", "ms", urgent.signIns(), 99, atMost(3));
    generated.site.realm().send("DELETE", generated.site.syncMapper(), null).ok();
    generated.site.redmine().daemon().stop();
  }

  private void reconciliations(GeneratedRealm generated, Sample firstSync) {
    var runs = new Reconciliations(generated);
    report.medians(
        "Reconciliation with nothing to do, and the first sync",
        "s",
        new Sample.Pair(Sample.take(10, 30, runs::idle), firstSync),
        atMost(0.004));
    report.medians(
        "The same after ten users have changed",
        "s",
        new Sample.Pair(Sample.take(2, 10, runs::afterChanges), firstSync),
        Report.Target.NONE);
    Sample.Pair full = runs.withoutStatistics(5);
    report.medians(
        "The same when every user is compared",
        "s",
        new Sample.Pair(full.baseline(), firstSync),
        Report.Target.NONE);
    report.medians(
        "That comparison before and after PostgreSQL has analysed our table",
        "s",
        full,
        atMost(1.25));
  }

  private void atScale(GeneratedRealm small, GeneratedRealm large) {
    analyse(small);
    analyse(large);
    report.medians(
        "A role for a group of 20, in the large and the small realm",
        "ms",
        Sample.interleaved(
            times(10),
            times(30),
            () -> ChangeLatency.grantToTeam(large),
            () -> ChangeLatency.grantToTeam(small)),
        atMost(1.5));
    report.medians(
        "Reconciliation, in the large and the small realm",
        "s",
        Sample.interleaved(
            2, 10, new Reconciliations(large)::idle, new Reconciliations(small)::idle),
        atMost(12));
    var memory = new SenderMemory(servers.keycloak);
    report.medians(
        "The sender's peak memory while it compares every user",
        "MB",
        Sample.interleaved(
            0, 5, () -> memory.peakMegabytes(large), () -> memory.peakMegabytes(small)),
        atMost(2));
    System.out.printf("Keycloak's live heap at rest is %.0f MB.%n", memory.liveMegabytes());
  }

  /** Scales the number of samples with the realm, so that a small run is quick. */
  private static int times(int atFullSize) {
    return atFullSize * Math.min(USERS, FULL_SIZE) / FULL_SIZE;
  }

  /** Updates the planner's statistics, as autovacuum would have by the next day. */
  private void analyse(GeneratedRealm generated) {
    servers.keycloakDb.run("vacuum analyze");
    generated.redmineDb.run("vacuum analyze");
  }
}
