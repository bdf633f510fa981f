package org.trackersync.deploy.harness;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.server.Daemon;
import org.trackersync.deploy.server.Databases;
import org.trackersync.deploy.server.Keycloak;
import org.trackersync.deploy.server.Ports;
import org.trackersync.deploy.server.Redmine;
import org.trackersync.deploy.server.RedmineSource;

/**
 * The Keycloak and the Redmine that test classes share. Each starts when it is first asked for.
 *
 * <p>With {@code -Dservers=keep} they outlive the run, and the next run restarts only a server
 * whose release file has changed. {@code -Dservers=keep-jar} leaves Keycloak on its old JAR even
 * then.
 */
public final class Servers {
  private static final String MODE = System.getProperty("servers", "fresh");
  private static final boolean KEEP = MODE.startsWith("keep") && Databases.areEmbedded();
  private static final boolean CONTAINER = MODE.equals("container");

  private static CompletableFuture<Keycloak> keycloak;
  private static CompletableFuture<Redmine> redmine;

  static {
    if (!KEEP) {
      Daemon.stopAllAtExit();
    }
  }

  private Servers() {}

  public static Keycloak keycloak() {
    assumeFalse(CONTAINER, "This test needs Keycloak's own process, log or management port.");
    return startingKeycloak().join();
  }

  public static KeycloakAdmin admin() {
    return CONTAINER ? ContainerKeycloak.admin() : keycloak().admin();
  }

  public static Redmine redmine() {
    return startingRedmine().join();
  }

  /** The folder of the shared Keycloak's file vault. */
  public static Path vault() {
    assumeFalse(CONTAINER, "This test needs Keycloak's own files.");
    return Disk.createFolder(Build.target().resolve("servers/keycloak-vault"));
  }

  /** Lets the two start side by side. */
  static void startBoth() {
    var starting = startingRedmine();
    admin();
    starting.join();
  }

  /** The address at which this Keycloak reaches a server on our loopback. */
  static String fromKeycloak(KeycloakAdmin admin, String url) {
    return CONTAINER && admin.url().equals(admin().url()) ? ContainerKeycloak.expose(url) : url;
  }

  private static synchronized CompletableFuture<Keycloak> startingKeycloak() {
    if (keycloak == null) {
      keycloak = CompletableFuture.supplyAsync(Servers::startKeycloak);
    }
    return keycloak;
  }

  private static synchronized CompletableFuture<Redmine> startingRedmine() {
    if (redmine == null) {
      redmine = CompletableFuture.supplyAsync(Servers::startRedmine);
    }
    return redmine;
  }

  private static Keycloak startKeycloak() {
    var server = Databases.attach(new Keycloak("keycloak"));
    server.buildOption("vault", "file").option("vault-dir", vault().toString());
    if (ScimClient.isInVersion(Build.keycloakVersion())) {
      server.buildOption("features", "scim-api");
    }
    Path note = server.home().resolve("kept");
    String jar = Disk.fingerprint(Build.jar());
    String[] kept = Disk.read(note).split(" ", -1);
    if (KEEP
        && server.daemon().isRunning()
        && kept[0].equals(server.optionsFingerprint())
        && (kept[1].equals(jar) || MODE.equals("keep-jar"))) {
      return server.ports(Integer.parseInt(kept[2]), Integer.parseInt(kept[3]));
    }
    int http = Ports.free();
    int management = Ports.free();
    Disk.delete(Build.log("keycloak"));
    server.ports(http, management).reset().install().start();
    Disk.write(note, server.optionsFingerprint() + " " + jar + " " + http + " " + management);
    return server;
  }

  private static Redmine startRedmine() {
    var server = new Redmine("redmine").database(Databases.forRedmine("redmine"));
    Path note = server.home().resolve("kept");
    String plugin = RedmineSource.chosen().name() + Disk.fingerprint(Build.plugin());
    String[] kept = Disk.read(note).split(" ", -1);
    if (KEEP && server.daemon().isRunning() && kept[0].equals(plugin)) {
      return server.port(Integer.parseInt(kept[1]));
    }
    int port = Ports.free();
    Disk.delete(Build.log("redmine"));
    server.port(port).reset().install().start();
    Disk.write(note, plugin + " " + port);
    return server;
  }
}
