package org.trackersync.deploy.cluster;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.Proxy.Request;

/** What goes wrong while administrators work. Each strikes a write to every tracker. */
enum Fault {
  /** A tracker applies a write, and Keycloak never hears that it did. */
  LOST_ANSWERS,
  /** Redmine gets each push twice at once. The others get each write again, and answer that one. */
  DUPLICATES,
  /**
   * Pushes are kept back, and reach Redmine after the newer ones that replaced them. The others
   * could not tell a late write from a new one, so theirs never arrive.
   */
  REORDERING,
  /** {@code kill -9} of the trackers, which start again after the work. */
  TRACKERS_DOWN,
  /** {@code kill -STOP} of the trackers, until the work is over. */
  TRACKERS_FROZEN,
  /** PostgreSQL stops without a checkpoint under Keycloak and Redmine, and recovers. */
  DATABASE_RESTART,
  /**
   * {@code kill -9} of the node that sent the push, after the other trackers have applied their
   * writes and before they answer. It stays down until the other node has caught up.
   */
  DELIVERING_NODE_KILLED;

  private static final Executor OWN_THREAD = task -> new Thread(task).start();

  /** Sets the network up for this fault. The future completes when it has struck every tracker. */
  CompletableFuture<Void> start(Cluster cluster, List<ApiTracker> others) {
    Map<Destination, AtomicInteger> seen = new EnumMap<>(Destination.class);
    Map<Destination, CompletableFuture<Integer>> firstSenders = new EnumMap<>(Destination.class);
    for (Destination tracker : Destination.TRACKERS) {
      seen.put(tracker, new AtomicInteger());
      firstSenders.put(tracker, new CompletableFuture<>());
    }
    var allSent = CompletableFuture.allOf(firstSenders.values().toArray(CompletableFuture[]::new));
    CompletableFuture<Void> occurred =
        allSent.thenRunAsync(
            () -> outage(cluster, others, firstSenders.get(Destination.REDMINE).join()),
            OWN_THREAD);

    Network network = cluster.network;
    network.setBehaviour(
        (node, write) -> {
          Destination tracker = Destination.of(write);
          if (!affects(seen.get(tracker).getAndIncrement())) {
            return network.deliver(write);
          }
          Runnable arrive = () -> firstSenders.get(tracker).complete(node);
          return switch (this) {
            case LOST_ANSWERS, DUPLICATES, REORDERING -> {
              arrive.run();
              yield mangle(network, write);
            }
            case TRACKERS_DOWN, TRACKERS_FROZEN, DATABASE_RESTART -> {
              // Held until each tracker has one, so that one outage meets them all.
              arrive.run();
              allSent.join();
              Optional<Response> answer = network.deliver(write);
              occurred.join();
              yield answer;
            }
            case DELIVERING_NODE_KILLED -> {
              Optional<Response> answer =
                  tracker == Destination.REDMINE ? network.delay(write) : network.deliver(write);
              arrive.run();
              occurred.join();
              yield answer;
            }
          };
        });
    return occurred;
  }

  /** Ends the fault, except that a killed node stays down. */
  void repair(Cluster cluster, List<ApiTracker> others) {
    cluster.network.reset();
    if (this == TRACKERS_DOWN) {
      others.forEach(ApiTracker::restart);
      cluster.redmine.start();
    } else if (this == TRACKERS_FROZEN) {
      others.forEach(tracker -> tracker.daemon().thaw());
      cluster.redmine.daemon().thaw();
    }
  }

  private boolean affects(int writeNumber) {
    return switch (this) {
      case DUPLICATES -> true;
      case LOST_ANSWERS, REORDERING -> writeNumber % 2 == 0;
      case TRACKERS_DOWN, TRACKERS_FROZEN, DATABASE_RESTART, DELIVERING_NODE_KILLED ->
          writeNumber == 0;
    };
  }

  private Optional<Response> mangle(Network network, Request write) {
    boolean toRedmine = Destination.of(write) == Destination.REDMINE;
    if (this == REORDERING) {
      return toRedmine ? network.delay(write) : Optional.empty();
    }
    var first = CompletableFuture.supplyAsync(() -> network.deliver(write), OWN_THREAD);
    if (this == DUPLICATES && toRedmine) {
      network.deliver(write);
      return first.join();
    }
    first.join();
    return this == DUPLICATES ? network.deliver(write) : Optional.empty();
  }

  private void outage(Cluster cluster, List<ApiTracker> others, int node) {
    switch (this) {
      case TRACKERS_DOWN -> {
        others.forEach(ApiTracker::crash);
        cluster.redmine.daemon().kill();
      }
      case TRACKERS_FROZEN -> {
        others.forEach(tracker -> tracker.daemon().freeze());
        cluster.redmine.daemon().freeze();
      }
      case DATABASE_RESTART -> {
        cluster.postgres.crash();
        cluster.postgres.start();
      }
      case DELIVERING_NODE_KILLED -> cluster.nodes.get(node).daemon().kill();
      case LOST_ANSWERS, DUPLICATES, REORDERING -> {}
    }
  }
}
