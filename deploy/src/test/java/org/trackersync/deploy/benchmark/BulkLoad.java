package org.trackersync.deploy.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.TestEnvironment;

/**
 * Replaces the large realm's first sync, which would take longer than the rest of the benchmark. It
 * receives Keycloak's pushes and writes their rows in bulk. The reconciliations that follow check
 * the result.
 */
final class BulkLoad {
  private BulkLoad() {}

  static void run(GeneratedRealm generated) {
    run(generated.servers, generated.site);
  }

  static void run(BenchmarkServers servers, TestEnvironment site) {
    try (var recorder = new Proxy(request -> record(site, request))) {
      site.startPushing(Map.of("tracker.address", recorder.url() + "/sync"));
      servers.keycloakDb.await(
          "last_sweep_at > 0 from tracker_sync_tracker where id = ?", site.client().id());
      servers.awaitIdle();
    }
    site.configureSync("tracker.address", site.providerUrl() + "/sync");
    servers.awaitIdle();
  }

  private static Optional<Response> record(TestEnvironment site, Proxy.Request request) {
    JsonNode message = Json.claims(request.body());
    if (!message.path("action").asText().equals("push")) {
      return request.forwardTo(site.providerUrl());
    }
    JsonNode answer =
        site.redmine()
            .ruby(Disk.resource(BulkLoad.class, "bulk_load.rb"), message.path("subjects"));
    return Optional.of(Response.of(200, Map.of(), answer.toString()));
  }
}
