package org.trackersync.deploy.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.server.Daemon;
import org.trackersync.deploy.server.Keycloak;
import org.trackersync.deploy.server.Redmine;

/** Runs Keycloak, Redmine and perhaps Gitea, connected and with sample data, until interrupted. */
public final class Demo {
  private static final boolean MIGRATION = Boolean.getBoolean("demo.migration");
  private static final boolean ADD_GITEA = Boolean.getBoolean("demo.gitea");
  private static final String FOLDER =
      System.getProperty("demo.home", MIGRATION ? "target/demo-migration" : "target/demo");
  private static final Path HOME = Build.root().resolve(FOLDER);
  private static final Path ENV = HOME.resolve("env");

  private final Keycloak keycloak =
      new Keycloak(HOME.resolve("keycloak"), HOME.resolve("keycloak.log"));
  private final Redmine redmine = new Redmine(HOME.resolve("redmine"), HOME.resolve("redmine.log"));
  private final DemoGitea gitea = new DemoGitea(HOME);
  private volatile boolean stopping;

  private Demo() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path lockFile = Disk.createFolder(HOME).resolve("lock");
    try (var lock =
        FileChannel.open(lockFile, StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
      if (lock.tryLock() == null) {
        System.err.println("The demo is running already. Its addresses are in " + ENV);
        System.exit(1);
      }
      new Demo().run(List.of(arguments).contains("--reset"));
    }
  }

  private void run(boolean reset) throws IOException, InterruptedException {
    Daemon.stopAllAtExit();
    Runtime.getRuntime().addShutdownHook(new Thread(this::onShutdown));
    try {
      start(reset);
    } catch (IllegalStateException | CompletionException failure) {
      if (!stopping) {
        System.err.println(failure.getMessage());
      }
      System.exit(1);
    }
    awaitFirstSync();
    writeEnv();
    greet();
    watch();
  }

  private void start(boolean reset) {
    Disk.delete(ENV);
    // A demo that was killed outright leaves its servers behind.
    keycloak.daemon().stop();
    redmine.daemon().stop();
    gitea.daemon().stop();
    // Written last, so a first start that was interrupted begins again.
    Path portsFile = HOME.resolve("ports");
    boolean fresh = reset || !Files.exists(portsFile);
    if (fresh) {
      Disk.delete(portsFile);
      keycloak.reset();
      redmine.reset();
      gitea.reset();
    }
    DemoPorts ports = fresh ? DemoPorts.choose() : DemoPorts.read(portsFile);
    keycloak.ports(ports.keycloak(), ports.management());
    redmine.port(ports.redmine());

    System.out.println("Starting Keycloak and Redmine (logs: " + FOLDER + "/*.log)");
    CompletableFuture.allOf(
            inBackground("Keycloak", () -> keycloak.install().start()),
            inBackground("Redmine", () -> redmine.install().start()))
        .join();
    if (fresh) {
      System.out.println("Creating the realm, the projects and the provider");
      var content = new DemoContent(keycloak.admin(), redmine);
      if (MIGRATION) {
        content.createForMigration();
      } else {
        content.create();
      }
      ports.write(portsFile);
    }
    if (ADD_GITEA || gitea.isAdded()) {
      System.out.println("Starting Gitea");
      gitea.start(keycloak.admin().realm(DemoContent.REALM));
    }
  }

  private static CompletableFuture<Void> inBackground(String name, Runnable start) {
    return CompletableFuture.runAsync(start, task -> new Thread(task, name).start())
        .thenRun(() -> System.out.println(name + " is up"));
  }

  /**
   * Gives up after a while, because a tracker left paused or broken by an earlier run never catches
   * up.
   */
  private void awaitFirstSync() throws InterruptedException {
    Realm realm = keycloak.admin().realm(DemoContent.REALM);
    for (int second = 0; second < 30; second++) {
      if (realm.get("/tracker-sync/trackers").valueStream().allMatch(Demo::isSettled)) {
        return;
      }
      Thread.sleep(1000);
    }
    System.out.println(
        "A tracker is not in sync. The Trackers page in Keycloak's console says why.");
  }

  private static boolean isSettled(JsonNode status) {
    return status.path("backlog").asInt() == 0 && !status.path("reconciling").asBoolean();
  }

  private void writeEnv() throws IOException {
    Realm realm = keycloak.admin().realm(DemoContent.REALM);
    var client = realm.get("/clients?clientId=" + DemoContent.CLIENT_ID).path(0);
    var lines =
        new ArrayList<>(
            List.of(
                "KEYCLOAK_URL=" + keycloak.url(),
                "KEYCLOAK_ADMIN=" + KeycloakAdmin.USERNAME,
                "KEYCLOAK_ADMIN_PASSWORD=" + KeycloakAdmin.PASSWORD,
                "REALM=" + realm.name(),
                "CLIENT_ID=" + DemoContent.CLIENT_ID,
                "CLIENT_SECRET=" + client.path("secret").asText(),
                "REDMINE_URL=" + redmine.url(),
                "REDMINE_API_KEY=" + redmine.apiKey(Redmine.ADMIN),
                "REDMINE_PID=" + redmine.daemon().pid()));
    if (gitea.isAdded()) {
      lines.addAll(gitea.env());
    }
    redmine.closeConsole();
    // A script that waits for the file must never see half of it.
    Path unfinished = Files.write(HOME.resolve("env.unfinished"), lines);
    Files.move(unfinished, ENV, StandardCopyOption.ATOMIC_MOVE);
  }

  private void greet() {
    System.out.print(
        Disk.resource(Demo.class, MIGRATION ? "migration-greeting.txt" : "greeting.txt")
            .replace("{redmine}", redmine.url())
            .replace("{keycloak}", keycloak.url())
            .replace("{admin}", KeycloakAdmin.USERNAME + " / " + KeycloakAdmin.PASSWORD)
            .replace("{redmine-admin}", Redmine.ADMIN + " / " + Redmine.ADMIN_PASSWORD)
            .replace("{password}", Realm.PASSWORD)
            .replace("{gitea}\n", gitea.isAdded() ? gitea.greeting() : ""));
  }

  /** Keeps running when one server stops, so that users can try an outage. */
  private void watch() throws InterruptedException {
    var running = new HashMap<>(Map.of("Keycloak", keycloak.daemon(), "Redmine", redmine.daemon()));
    if (gitea.isAdded()) {
      running.put("Gitea", gitea.daemon());
    }
    while (!running.isEmpty()) {
      Thread.sleep(1000);
      for (var server : Map.copyOf(running).entrySet()) {
        if (!server.getValue().isRunning()) {
          running.remove(server.getKey());
          if (!stopping) {
            System.out.println(
                server.getKey() + " has stopped. To bring it back, start the demo again.");
          }
        }
      }
    }
    System.exit(1);
  }

  private void onShutdown() {
    stopping = true;
    Disk.delete(ENV);
    System.out.println("Stopping. The data stays in " + FOLDER + ".");
  }
}
