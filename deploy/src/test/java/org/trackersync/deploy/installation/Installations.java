package org.trackersync.deploy.installation;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.PostgresKeycloak;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.server.Keycloak;
import org.trackersync.deploy.server.Postgres;
import org.trackersync.deploy.server.Redmine;

/**
 * A production Keycloak, its Redmine, and a second Keycloak on a copy of its database. Both
 * Keycloaks have the same host name. A proxy at that name decides, realm by realm, which of them
 * Redmine and browsers reach, so that one start of the second serves every case.
 */
final class Installations implements AutoCloseable {
  private static final String PATH = PostgresKeycloak.PATH;
  private static final String PRODUCTION = "production";
  private static final String COPY = "copy";

  private final Postgres postgres = new Postgres("installations-postgres");
  private final Set<String> movedRealms = ConcurrentHashMap.newKeySet();
  private final Proxy front = new Proxy(this::route);
  private final Redmine redmine = new Redmine("installations-redmine");
  private final Keycloak production = keycloak(PRODUCTION);
  private final Keycloak second = keycloak(COPY);
  private final KeycloakAdmin productionAdmin = new KeycloakAdmin(front.url() + PATH);
  private final KeycloakAdmin secondAdmin = second.admin();

  void startProduction() {
    List.of("redmine", "postgres", PRODUCTION, COPY)
        .forEach(name -> Disk.delete(Build.log("installations-" + name)));
    var redmineUp = CompletableFuture.runAsync(() -> redmine.reset().install().start());
    postgres.start().createForKeycloak(PRODUCTION);
    production.reset().install().start();
    second.reset().install();
    redmineUp.join();
  }

  /** A realm in production that has no "Tracker sync" mapper yet. */
  TestEnvironment site(String name) {
    return new TestEnvironment(name, productionAdmin, redmine);
  }

  /** Gives the second Keycloak production's database as it is now. */
  void copyDatabase() {
    postgres.copy(PRODUCTION, COPY);
  }

  /** Exports a realm from production, to where the second Keycloak imports from. */
  void export(String realm) {
    Disk.write(Build.log("installations-export"), production.export(realm, exportFile(realm)));
  }

  String exported(String realm) {
    return Disk.read(exportFile(realm));
  }

  /** From now on, this realm's issuer leads to the second Keycloak. */
  void moveToSecond(String realm) {
    movedRealms.add(realm);
  }

  void startSecond() {
    second.start("--import-realm");
  }

  Realm emptyRealm(String name) {
    return TestEnvironment.emptyRealm(productionAdmin, name);
  }

  Realm onProduction(String realm) {
    return productionAdmin.realm(realm);
  }

  String sqlInProduction(String statement) {
    return postgres.sql(PRODUCTION, statement);
  }

  String sqlInSecond(String statement) {
    return postgres.sql(COPY, statement);
  }

  Realm onSecond(String realm) {
    return secondAdmin.realm(realm);
  }

  Keycloak production() {
    return production;
  }

  @Override
  public void close() {
    List.of(production.daemon(), second.daemon(), redmine.daemon()).forEach(it -> it.kill());
    redmine.closeConsole();
    front.close();
    postgres.close();
  }

  private Path exportFile(String realm) {
    return second.home().resolve("data/import/" + realm + "-realm.json");
  }

  private Keycloak keycloak(String database) {
    var server =
        PostgresKeycloak.named("installations-" + database).option("hostname", front.url() + PATH);
    postgres.jdbc(database).forEach(server::option);
    return server;
  }

  private Optional<Response> route(Proxy.Request request) {
    boolean moved =
        movedRealms.stream()
            .anyMatch(realm -> request.path().startsWith(PATH + "/realms/" + realm + "/"));
    return request.forwardTo((moved ? second : production).origin());
  }
}
