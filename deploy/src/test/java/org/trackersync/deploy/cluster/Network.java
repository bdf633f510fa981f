package org.trackersync.deploy.cluster;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.Proxy.Request;

/**
 * The proxies between Keycloak's nodes and the trackers, which can lose, repeat and delay writes.
 */
final class Network {
  /** Handles a write that the numbered node sent. It is called from several threads at once. */
  interface Behaviour {
    Optional<Response> handle(int node, Request write);
  }

  private final Map<Destination, Function<Request, Optional<Response>>> servers =
      new ConcurrentHashMap<>();
  private final Deque<Request> delayed = new ArrayDeque<>();
  private final AtomicInteger pushes = new AtomicInteger();
  private final BlockingQueue<String> refusals = new LinkedBlockingQueue<>();
  private volatile Behaviour behaviour;

  Network(String redmine, String keycloak) {
    attach(Destination.REDMINE, request -> request.forwardTo(redmine));
    attach(Destination.KEYCLOAK, request -> request.forwardTo(keycloak));
    reset();
  }

  void attach(Destination destination, Function<Request, Optional<Response>> server) {
    servers.put(destination, server);
  }

  /** A proxy for one node, so that the network knows who is delivering. */
  Proxy proxyFor(int node) {
    return new Proxy(
        request -> {
          if (Destination.isPush(request)) {
            pushes.incrementAndGet();
          }
          return Destination.isWrite(request) ? behaviour.handle(node, request) : deliver(request);
        });
  }

  void setBehaviour(Behaviour next) {
    behaviour = next;
  }

  void reset() {
    setBehaviour((node, write) -> deliver(write));
  }

  int pushes() {
    return pushes.get();
  }

  /** Delivers a request that is not the cluster's own, so that its refusal is no false alarm. */
  Optional<Response> forward(Request request) {
    return servers.get(Destination.of(request)).apply(request);
  }

  Optional<Response> deliver(Request request) {
    Optional<Response> answer = forward(request);
    answer
        .filter(response -> response.status() >= 400)
        .map(Response::body)
        .ifPresent(refusals::add);
    return answer;
  }

  /** The bodies of the refusals since the last call, also those that no node received. */
  List<String> takeRefusals() {
    var taken = new ArrayList<String>();
    refusals.drainTo(taken);
    return taken;
  }

  /** Keeps the push back. Its sender sees a broken connection. */
  synchronized Optional<Response> delay(Request push) {
    delayed.push(push);
    return Optional.empty();
  }

  /** Delivers what was kept back, the oldest last, and gives the number of states found stale. */
  synchronized long deliverDelayed() {
    long stale = 0;
    while (!delayed.isEmpty()) {
      Response answer = deliver(delayed.pop()).orElseThrow();
      if (answer.status() == 200) {
        var outcomes = Json.strings(answer.json().path("subjects"), "outcome");
        stale += outcomes.stream().filter("stale"::equals).count();
      }
    }
    return stale;
  }
}
