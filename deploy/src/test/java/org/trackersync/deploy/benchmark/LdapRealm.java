package org.trackersync.deploy.benchmark;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.LdapServer;
import org.trackersync.deploy.harness.TestEnvironment;

/** A realm whose users are in OpenLDAP, each in a team of 100 and in one group of everyone. */
final class LdapRealm implements AutoCloseable {
  private static final int TEAM = 100;
  private static final String NAME = "benchmark-ldap";
  private static final String LAST_RUN =
      "select last_sweep_at from tracker_sync_tracker where id = ?";

  private final BenchmarkServers servers;
  private final int users;
  private final LdapServer ldap = new LdapServer(NAME + "-directory");
  private final TestEnvironment site;
  private final Sql redmineDb;
  private final String federation;
  private final User local;
  private final Role role;

  LdapRealm(BenchmarkServers servers, int users) {
    this.servers = servers;
    this.users = users;
    site = servers.site(NAME);
    redmineDb = new Sql(servers.postgres, NAME);
    List.of("acme", "blog").forEach(site.api()::createProject);
    local = site.realm().createUser("local");
    role = site.role("blog.manager");
    ldap.addGroup("developers");
    site.grant(site.realm().group("/developers"), "acme.developer");
    federation = ldap.federate(site.realm());
    for (int team = 0; team < users / TEAM; team++) {
      ldap.addGroup("team" + team);
      ldap.addPeople(
          IntStream.range(team * TEAM, (team + 1) * TEAM).mapToObj(n -> "person" + n).toList(),
          "developers",
          "team" + team);
      // In steps, so that no request takes minutes.
      if (team % 10 == 9) {
        site.realm().post("/user-storage/" + federation + "/sync?action=triggerChangedUsersSync");
        servers.keycloakDb.run("analyze");
      }
    }
    BulkLoad.run(servers, site);
    redmineDb.await("count(*) = ? from members", users);
    servers.keycloakDb.run("vacuum analyze");
    redmineDb.run("vacuum analyze");
  }

  /** The seconds of a reconciliation, and of Keycloak's "Sync all users" with nothing new. */
  Sample.Pair reconciliationAndFullSync(int count) {
    return Sample.interleaved(0, count, () -> servers.reconcile(site) / 1000, this::fullSync);
  }

  /** The searches that the directory gets in one reconciliation, and the number of users. */
  Sample.Pair searches(int count) {
    return Sample.interleaved(
        0,
        count,
        () -> {
          long before = ldap.searches();
          servers.reconcile(site);
          return ldap.searches() - before;
        },
        () -> users);
  }

  /** The milliseconds of a local user's revocation during a reconciliation, and when idle. */
  Sample.Pair revocations(int count) {
    DoubleStream.Builder during = DoubleStream.builder();
    DoubleStream.Builder idle = DoubleStream.builder();
    int taken = 0;
    for (int runs = 0; taken < count; runs++) {
      if (runs > count * 2) {
        throw new IllegalStateException("The reconciliations end before a revocation has arrived.");
      }
      List<Double> millis = duringOneReconciliation();
      servers.awaitIdle();
      for (double one : millis) {
        during.add(one);
        idle.add(grantAndRevoke());
      }
      taken += millis.size();
    }
    return new Sample.Pair(Sample.of(during.build()), Sample.of(idle.build()));
  }

  @Override
  public void close() {
    site.close();
    site.redmine().closeConsole();
    site.redmine().daemon().stop();
    ldap.close();
  }

  private double fullSync() {
    double millis = Sample.millis(() -> LdapServer.importUsers(site.realm(), federation));
    // The sync's admin event asks for a reconciliation, which follows it.
    servers.awaitIdle();
    return millis / 1000;
  }

  /** Leaves out the revocation that outlasts the run. */
  private List<Double> duringOneReconciliation() {
    long lastRun = servers.keycloakDb.number(LAST_RUN, site.client().id());
    site.realm().post(site.trackerPath() + "/reconcile");
    return DoubleStream.generate(this::grantAndRevoke)
        .takeWhile(millis -> servers.keycloakDb.number(LAST_RUN, site.client().id()) == lastRun)
        .boxed()
        .toList();
  }

  private double grantAndRevoke() {
    site.realm().grant(local, role);
    redmineDb.await("count(*) > ? from members", users);
    awaitDelivered();
    site.realm().revoke(local, role);
    double millis = Sample.millis(() -> redmineDb.await("count(*) = ? from members", users));
    awaitDelivered();
    return millis;
  }

  private void awaitDelivered() {
    servers.keycloakDb.await(
        "not exists (select from tracker_sync_mark) and not exists (select from tracker_sync_subject where urgency >= 0)");
  }
}
