package org.trackersync.provisioning;

import java.lang.ref.SoftReference;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Connector;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.ExchangeStore;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.TrackerClient;
import org.trackersync.provisioning.plan.Planner;

/**
 * One tracker without a plugin, on this node. Keep it until the tracker's settings change: its
 * clients share its locks and its last listing.
 */
public final class Provisioner {
  private static final Duration LISTING_LIFE = Duration.ofMinutes(10);

  private record Overload(DeliveryException failure, long until) {}

  private final String id = UUID.randomUUID().toString();
  private final String realmId;
  private final Connector connector;
  private final Planner planner;
  private final Writer writer;
  private final Links links;
  private final InstantSource clock;
  private final KeyLocks subjectLocks = new KeyLocks();
  private volatile SoftReference<@Nullable Listing> listing = new SoftReference<>(null);
  private volatile @Nullable Overload overload;

  /**
   * Creates one.
   *
   * @param deletesUsers whether a deleted user's account is deleted, and not only locked
   */
  public Provisioner(
      String realmId,
      String trackerId,
      Connector connector,
      boolean deletesUsers,
      TransactionRunner transactions,
      InstantSource clock) {
    this.realmId = realmId;
    this.connector = connector;
    this.planner = new Planner(connector.capabilities(), deletesUsers);
    this.writer = new Writer(connector);
    this.links = new Links(transactions, trackerId);
    this.clock = clock;
  }

  public TrackerClient client(Authority authority, ExchangeStore exchanges) {
    return new ProvisioningClient(this, authority, exchanges);
  }

  String realmId() {
    return realmId;
  }

  Connector connector() {
    return connector;
  }

  Planner planner() {
    return planner;
  }

  Writer writer() {
    return writer;
  }

  Links links() {
    return links;
  }

  long now() {
    return clock.millis();
  }

  Listing newListing() {
    var fresh = new Listing(connector, now());
    listing = new SoftReference<>(fresh);
    return fresh;
  }

  Optional<Listing> recentListing() {
    return Optional.ofNullable(listing.get())
        .filter(last -> now() - last.takenAt() < LISTING_LIFE.toMillis());
  }

  /** Runs work that writes for these subjects, and returns how many subjects then have problems. */
  long write(Collection<String> subs, Consumer<Batch> work) {
    Overload last = overload;
    if (last != null && last.until() > now()) {
      throw new DeliveryException(
          last.failure().reason(),
          last.failure().getMessage(),
          Duration.ofMillis(last.until() - now()));
    }
    return subjectLocks.call(
        subs,
        () -> {
          var lease = new WriteLease(links, clock);
          Map<String, AccountLink> loaded = lease.acquire(id, subs);
          long problems;
          try {
            work.accept(new Batch(this, loaded, links::holders, lease::save));
          } finally {
            problems = lease.release(loaded.values());
          }
          return problems;
        });
  }

  void dryRun(Collection<String> subs, Consumer<Batch> work) {
    work.accept(
        new Batch(this, links.read(store -> Links.load(store, subs)), links::holders, null));
  }

  /** For a failure that the engine is not told of, because part of the push got through. */
  void honourRetryAfter(DeliveryException failure) {
    overload = new Overload(failure, now() + failure.retryAfter().toMillis());
  }

  /**
   * Throws the failure again unless the tracker otherwise works. A server may fail on one user's
   * data, one large group or one kind of call, and that must hold up nobody else.
   */
  SubjectResult.Problem problemOfOneSubject(DeliveryException failure) {
    if (failure.reason() == DeliveryException.Reason.INTERNAL
        || failure.isProviderMissing()
        || (failure.reason() == DeliveryException.Reason.TRACKER
            && !failure.retryAfter().isZero())) {
      throw failure;
    }
    connector.ping();
    return new SubjectResult.Problem("internal_error", null, failure.getMessage());
  }
}
