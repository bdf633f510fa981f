package org.trackersync.deploy.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.contract.Connection;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.Proxy.Request;
import org.trackersync.deploy.server.Keycloak;

/** A Keycloak on a copy of the cluster's database, with its settings, that reaches the trackers. */
final class StagingCopy implements AutoCloseable {
  private final List<String> acceptedWrites = new CopyOnWriteArrayList<>();
  private final Cluster cluster;
  private final TestRealm realm;
  private final Proxy proxy = new Proxy(this::forward);
  private Keycloak server;

  StagingCopy(Cluster cluster, TestRealm realm) {
    this.cluster = cluster;
    this.realm = realm;
  }

  /** Starts it, gives everyone a role there, and waits until each of its trackers has given up. */
  void start() {
    server = cluster.copy("staging", proxy.url());
    Realm copy = server.start().admin().realm(realm.site.name());
    copy.post(
        copy.realmRole("default-roles-" + copy.name()).path() + "/composites",
        copy.role(realm.site.client(), TestDirectory.PROJECT + ".developer").asList());

    for (Connection original : realm.connections()) {
      var tracker = new Connection(copy, original.client());
      tracker.post("/reconcile");
      eventually(
          Duration.ofMinutes(3),
          () -> {
            JsonNode status = tracker.status();
            assertThat(status.hasNonNull("refusedSince") || !acceptedWrites.isEmpty())
                .as("refused: %s", status)
                .isTrue();
          });
    }
  }

  List<String> acceptedWrites() {
    return List.copyOf(acceptedWrites);
  }

  @Override
  public void close() {
    if (server != null) {
      server.daemon().kill();
    }
    proxy.close();
  }

  private Optional<Response> forward(Request request) {
    Optional<Response> answer = cluster.network.forward(request);
    if (Destination.isWrite(request) && answer.filter(it -> it.status() < 300).isPresent()) {
      acceptedWrites.add(request.method() + " " + request.path());
    }
    return answer;
  }
}
