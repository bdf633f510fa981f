package org.trackersync.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.Exit;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.harness.PostgresKeycloak;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.server.Keycloak;
import org.trackersync.deploy.server.Ports;
import org.trackersync.deploy.server.Postgres;
import org.trackersync.deploy.server.Redmine;

/**
 * Two Keycloak nodes behind a balancer, and a Redmine with two workers, all on PostgreSQL. Keycloak
 * is a {@link PostgresKeycloak} with a separate host name for administrators. The cluster starts
 * when it is first asked for, and ends with the JVM.
 */
final class Cluster {

  private static CompletableFuture<Cluster> started;

  final Postgres postgres = new Postgres("cluster-postgres");
  final Redmine redmine = new Redmine("cluster-redmine").workers(2);
  final List<Keycloak> nodes = new ArrayList<>();
  final Balancer balancer = new Balancer(nodes);
  final Network network = new Network(redmine.url(), balancer.url());

  private final String publicUrl = balancer.url() + PostgresKeycloak.PATH;
  private final String adminUrl = publicUrl.replace("localhost", "127.0.0.1");

  private Cluster() {}

  /** A start that fails is not tried again for each test. */
  static synchronized Cluster get() {
    if (started == null) {
      var cluster = new Cluster();
      Exit.add(cluster::stop);
      started = CompletableFuture.runAsync(cluster::start).thenApply(done -> cluster);
    }
    return started.join();
  }

  /** A site that pushes, with scheduled reconciliation off. */
  TestEnvironment site(String name) {
    network.reset();
    return new TestEnvironment(name, new KeycloakAdmin(publicUrl, adminUrl), redmine)
        .startPushing(Map.of());
  }

  /** The site's realm as each node serves it. */
  List<Realm> onEachNode(TestEnvironment site) {
    return nodes.stream().map(node -> node.admin().realm(site.name())).toList();
  }

  /** Starts whichever nodes are down, and waits until each counts the other as a member. */
  void startNodes() {
    nodes.stream().filter(node -> !node.daemon().isRunning()).forEach(Keycloak::start);
    for (Keycloak node : nodes) {
      eventually(
          Duration.ofMinutes(3),
          () ->
              assertThat(Http.get(node.managementUrl() + "/metrics").body().lines())
                  .filteredOn(line -> line.startsWith("vendor_cluster_size"))
                  .anyMatch(line -> line.endsWith(" 2.0")));
    }
  }

  /** A single node with the cluster's host name, on a copy of its database. It is not started. */
  Keycloak copy(String name, String proxyUrl) {
    postgres.sql("postgres", "DROP DATABASE IF EXISTS " + name + " WITH (FORCE)");
    postgres.copy("keycloak", name);
    Disk.delete(Build.log("cluster-" + name));
    Keycloak server = keycloak("cluster-" + name, proxyUrl);
    postgres.jdbc(name).forEach(server::option);
    return server.reset().install();
  }

  private void start() {
    List.of("cluster-redmine", "cluster-node-0", "cluster-node-1", "cluster-postgres")
        .forEach(name -> Disk.delete(Build.log(name)));
    postgres.start();
    redmine.database(postgres.createForRedmine("redmine"));
    var redmineUp = CompletableFuture.runAsync(() -> redmine.reset().install().start());
    Map<String, String> database = postgres.createForKeycloak("keycloak");
    for (int number = 0; number < 2; number++) {
      Keycloak node = node(number);
      database.forEach(node::option);
      nodes.add(node.reset().install());
    }
    startNodes();
    redmineUp.join();
  }

  private Keycloak node(int number) {
    return keycloak("cluster-node-" + number, network.proxyFor(number).url())
        .option("cache", "ispn")
        .option("cache-embedded-network-bind-address", "127.0.0.1")
        .option("cache-embedded-network-bind-port", Integer.toString(Ports.free()));
  }

  private Keycloak keycloak(String name, String proxyUrl) {
    return PostgresKeycloak.named(name)
        .option("hostname", publicUrl)
        .option("hostname-admin", adminUrl)
        .option("spi-connections-http-client--default--proxy-mappings", ".*;" + proxyUrl);
  }

  private void stop() {
    nodes.forEach(node -> node.daemon().kill());
    redmine.daemon().kill();
    postgres.close();
  }
}
