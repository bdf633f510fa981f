package org.trackersync.deploy.benchmark;

import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.server.Keycloak;
import org.trackersync.deploy.server.Postgres;
import org.trackersync.deploy.server.Redmine;

/**
 * The servers of one run: a Keycloak with the JAR, and as many Redmines as it needs, on PostgreSQL.
 */
final class BenchmarkServers implements AutoCloseable {
  final Postgres postgres = postgres();
  final Keycloak keycloak = keycloak("benchmark-keycloak").install().start();
  final Sql keycloakDb = new Sql(postgres, "benchmark-keycloak");
  final KeycloakAdmin admin = keycloak.admin();

  private static Postgres postgres() {
    Disk.delete(Build.log("benchmark-postgres"));
    var server = new Postgres("benchmark-postgres").durable().start();
    server.sql("postgres", "alter role all set session_preload_libraries = auto_explain");
    server.sql("postgres", "alter role all set auto_explain.log_min_duration = '20ms'");
    return server;
  }

  /** A Keycloak with an empty database, not yet installed. */
  Keycloak keycloak(String name) {
    Disk.delete(Build.log(name));
    var server = new Keycloak(name).buildOption("db", "postgres").reset();
    postgres.createForKeycloak(name).forEach(server::option);
    return server;
  }

  /** A realm and an empty Redmine of its own, not pushing yet. */
  TestEnvironment site(String name) {
    return site(name, 1);
  }

  /** The same, with so many Redmine processes. */
  TestEnvironment site(String name, int processes) {
    Disk.delete(Build.log(name));
    var redmine =
        new Redmine(name)
            .database(postgres.createForRedmine(name))
            .workers(processes == 1 ? 0 : processes);
    return new TestEnvironment(name, admin, redmine.reset().install().start());
  }

  /** Runs a reconciliation, and returns its duration in milliseconds. */
  double reconcile(TestEnvironment site) {
    String finished = "(select last_sweep_at from tracker_sync_tracker where id = ?)";
    long before = keycloakDb.number("select " + finished, site.client().id());
    double millis =
        Sample.millis(
            () -> {
              site.realm().post(site.trackerPath() + "/reconcile");
              keycloakDb.await(finished + " > ?", site.client().id(), before);
            });
    awaitIdle();
    return millis;
  }

  /**
   * Waits until the sender has nothing to do but for paused trackers, so that it does not disturb
   * the next measurement.
   */
  void awaitIdle() {
    keycloakDb.await(
        """
        not exists (select from tracker_sync_mark)
        and not exists (select from tracker_sync_tracker t where not paused and (
          lease_owner is not null or sweep_wanted_since is not null or next_sweep_at is not null
          or exists (select from tracker_sync_subject where tracker_id = t.id and urgency >= 0)))""");
  }

  @Override
  public void close() {
    keycloak.daemon().stop();
    postgres.close();
  }
}
