package org.trackersync.deploy.connection;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.client.ScimApi;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.Scimmy;

/** One scimmy under many addresses, which notes what arrives at each. */
public final class Application implements AutoCloseable {
  private final Scimmy server;
  private final List<Proxy.Request> requests = new CopyOnWriteArrayList<>();
  private final Proxy front = new Proxy(this::forward);

  public Application(String name) {
    server = new Scimmy(name);
  }

  public String url(String address) {
    return front.url() + "/" + address + "/scim/v2";
  }

  public String token() {
    return server.token();
  }

  public ScimApi api() {
    return server.api();
  }

  /** Lets in the tokens that this issuer signs, as OpenProject would. */
  void trust(String issuer, String audience) {
    server.configure("trust", Map.of("issuer", issuer, "audience", audience));
  }

  List<Proxy.Request> requestsAt(String address) {
    return requests.stream().filter(it -> it.path().startsWith("/" + address + "/")).toList();
  }

  /** The bearer tokens that have come to an address, the oldest first. */
  List<String> tokensAt(String address) {
    return requestsAt(address).stream()
        .map(request -> request.headers().get("Authorization").replaceFirst("^Bearer ", ""))
        .distinct()
        .toList();
  }

  public List<String> writesAt(String address) {
    return requestsAt(address).stream()
        .filter(request -> !request.method().equals("GET"))
        .map(request -> request.method() + " " + request.path())
        .toList();
  }

  @Override
  public void close() {
    front.close();
    server.close();
  }

  private Optional<Response> forward(Proxy.Request request) {
    requests.add(request);
    String path = request.path().replaceFirst("^/[^/]+", "");
    return new Proxy.Request(request.method(), path, request.headers(), request.body())
        .forwardTo(server.origin());
  }
}
