package org.trackersync.deploy.harness;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.ScimApi;
import org.trackersync.deploy.server.Command;
import org.trackersync.deploy.server.Daemon;
import org.trackersync.deploy.server.Ports;

/** npm's {@code scimmy}, run by the scripts in {@code deploy/src/test/scim-server}. */
public final class Scimmy implements AutoCloseable {
  private final int port = Ports.free();
  private final String token = "scim-" + UUID.randomUUID();
  private final Daemon daemon;

  /** Starts an empty server, which logs to {@code logs/NAME.log} and keeps its data in memory. */
  public Scimmy(String name) {
    daemon = new Daemon(Build.target().resolve("servers").resolve(name), Build.log(name));
    daemon.kill();
    daemon.start(
        Command.of("node", "server.js", Json.write(Map.of("port", port, "token", token)))
            .in(Build.root().resolve("deploy/src/test/scim-server")),
        () -> requests().isEmpty());
  }

  /** The base address, under which {@code /Users} is. */
  public String url() {
    return origin() + "/scim/v2";
  }

  public String origin() {
    return "http://127.0.0.1:" + port;
  }

  public String token() {
    return token;
  }

  public ScimApi api() {
    return new ScimApi(url(), () -> token);
  }

  /** Changes one of the {@code DEFAULTS} in {@code server.js}, such as {@code patch}. */
  public void configure(String setting, Object value) {
    control("configure", Map.of(setting, value));
  }

  /** Forgets all data, requests and settings. */
  public void reset() {
    control("reset", Map.of());
  }

  /** The stored {@code users} and {@code groups}, read without a SCIM request. */
  public JsonNode contents() {
    return control("contents", Map.of());
  }

  /** Every SCIM request so far, such as {@code POST /Users}. */
  public List<String> requests() {
    return Json.strings(control("requests", Map.of()));
  }

  public Daemon daemon() {
    return daemon;
  }

  @Override
  public void close() {
    daemon.kill();
  }

  private JsonNode control(String name, Map<String, ?> body) {
    var headers = Map.of("Content-Type", "application/json");
    return Http.send("POST", origin() + "/control/" + name, headers, Json.write(body)).ok().json();
  }
}
