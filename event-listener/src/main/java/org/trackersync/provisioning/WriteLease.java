package org.trackersync.provisioning;

import java.time.Duration;
import java.time.InstantSource;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jboss.logging.Logger;
import org.trackersync.context.WorkerThreads;
import org.trackersync.jpa.provisioning.LinkStore;
import org.trackersync.protocol.DeliveryException;

/**
 * The right to write to a tracker, with the links of the subjects to write. One node has it at a
 * time: a server without PATCH loses one of two writes to a group, and two removals could each
 * leave the other's account as the last owner.
 */
final class WriteLease {
  private static final Logger LOG = Logger.getLogger(WriteLease.class);
  private static final Duration LENGTH = Duration.ofSeconds(10);
  private static final Duration RENEWAL = Duration.ofSeconds(3);
  private static final Duration POLL = Duration.ofMillis(50);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(2);

  private final String id = UUID.randomUUID().toString();
  private final Links links;
  private final InstantSource clock;
  private volatile boolean held;

  WriteLease(Links links, InstantSource clock) {
    this.links = links;
    this.clock = clock;
  }

  /**
   * Waits for its turn, and loads the links. Their stored digests are cleared, so that after a
   * crash the next push trusts no record and reads everything.
   */
  Map<String, AccountLink> acquire(String owner, Collection<String> subs) {
    long deadline = clock.millis() + LONGEST_WAIT.toMillis();
    while (clock.millis() < deadline && !Thread.currentThread().isInterrupted()) {
      Optional<Map<String, AccountLink>> loaded =
          links.update(
              store ->
                  store.writers().tryAcquire(id, owner, clock.millis(), expiry())
                      ? Optional.of(load(store.links(), subs))
                      : Optional.empty());
      if (loaded.isPresent()) {
        held = true;
        scheduleRenewal();
        return loaded.get();
      }
      LockSupport.parkNanos(POLL.toNanos());
    }
    throw new DeliveryException(
        DeliveryException.Reason.TIMEOUT,
        "Another Keycloak node is still waiting for the tracker to answer.");
  }

  /** Commits these links now. */
  void save(List<AccountLink> changed) {
    if (!links.update(
        store -> store.writers().renew(id, expiry()) && save(store.links(), changed))) {
      throw lost();
    }
  }

  /** Commits these links, and returns how many subjects have problems. */
  long release(Collection<AccountLink> changed) {
    held = false;
    return links.update(
        store -> {
          if (!store.writers().release(id)) {
            throw lost();
          }
          save(store.links(), changed);
          return store.links().countWithProblems();
        });
  }

  private static Map<String, AccountLink> load(LinkStore store, Collection<String> subs) {
    Map<String, AccountLink> loaded = Links.load(store, subs);
    store.forgetDigests(
        loaded.values().stream()
            .filter(link -> link.digest != null)
            .map(link -> link.sub)
            .toList());
    return loaded;
  }

  private boolean save(LinkStore store, Collection<AccountLink> changed) {
    store.save(
        changed.stream()
            .filter(link -> link.desired != null)
            .map(link -> link.toRow(links.trackerId()))
            .toList());
    return true;
  }

  private void scheduleRenewal() {
    CompletableFuture.delayedExecutor(
            RENEWAL.toMillis(),
            TimeUnit.MILLISECONDS,
            task -> {
              if (held) {
                WorkerThreads.create(task).start();
              }
            })
        .execute(this::renew);
  }

  private void renew() {
    try {
      links.update(store -> store.writers().renew(id, expiry()));
    } catch (RuntimeException e) {
      // The push finds out when it next saves.
      LOG.debug("The write lease was not renewed", e);
    }
    scheduleRenewal();
  }

  private long expiry() {
    return clock.millis() + LENGTH.toMillis();
  }

  private static DeliveryException lost() {
    return new DeliveryException(
        DeliveryException.Reason.INTERNAL,
        "This node could not reach Keycloak's database for a while, so another took over the push.");
  }
}
