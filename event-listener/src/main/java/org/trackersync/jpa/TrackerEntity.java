package org.trackersync.jpa;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.ReceiverInfo;

/**
 * The delivery state of one tracker. Its id is the client's. Its row lock guards all of the
 * tracker's other rows.
 */
@Entity(name = "TrackerSyncTracker")
@Table(name = "TRACKER_SYNC_TRACKER")
public class TrackerEntity {
  private static final int RECENT_PUSHES = 50;
  private static final Duration PROBLEM_CHECK_INTERVAL = Duration.ofSeconds(15);

  /** The last thing that went wrong. It stays on record after a recovery. */
  public record LastError(long at, DeliveryException.Reason reason, String message) {}

  /**
   * A push that the tracker answered.
   *
   * @param latencyMillis from the oldest change in the push until the tracker's answer
   */
  public record Push(long at, int subjects, long latencyMillis) {}

  private record Lease(@Nullable String owner, long until) {}

  @Id
  @Column(name = "ID")
  private String id;

  @Column(name = "REALM_ID")
  private String realmId;

  @Column(name = "CONNECTED_AT")
  private long connectedAt;

  @Column(name = "PAUSED")
  private boolean paused;

  @Column(name = "LEASE_OWNER")
  private @Nullable String reconciliationLeaseOwner;

  @Column(name = "LEASE_UNTIL")
  private long reconciliationLeaseUntil;

  @Column(name = "LOCAL_LEASE_OWNER")
  private @Nullable String localLeaseOwner;

  @Column(name = "LOCAL_LEASE_UNTIL")
  private long localLeaseUntil;

  @Column(name = "FEDERATED_LEASE_OWNER")
  private @Nullable String federatedLeaseOwner;

  @Column(name = "FEDERATED_LEASE_UNTIL")
  private long federatedLeaseUntil;

  @Column(name = "FAILURES")
  private int failures;

  @Column(name = "RETRY_AT")
  private long retryAt;

  @Column(name = "LAST_FAULT")
  private @Nullable String lastError;

  @Column(name = "LAST_SUCCESS_AT")
  private @Nullable Long lastSuccessAt;

  @Column(name = "REFUSED_SINCE")
  private @Nullable Long refusedSince;

  @Column(name = "RECEIVER")
  private @Nullable String receiver;

  @Column(name = "SWEEP_WANTED_SINCE")
  private @Nullable Long reconciliationWantedSince;

  @Column(name = "SWEEP_DELIBERATE")
  private boolean reconciliationAdminNamed;

  @Column(name = "SWEEP_REQUESTS")
  private long reconciliationRequests;

  @Column(name = "NEXT_SWEEP_AT")
  private @Nullable Long nextReconciliationAt;

  @Column(name = "LAST_SWEEP_AT")
  private @Nullable Long lastReconciledAt;

  @Column(name = "SETTINGS_DIGEST")
  private @Nullable String reconciledSettings;

  @Column(name = "RECENT_PUSHES")
  private @Nullable String recentPushes;

  @Column(name = "AWAITING_SETUP")
  private boolean awaitingSetup;

  @Column(name = "PROBLEMS")
  private long problems;

  @Column(name = "PROBLEM_CHECK_AT")
  private @Nullable Long problemCheckAt;

  @SuppressWarnings("NullAway.Init")
  protected TrackerEntity() {}

  public TrackerEntity(String id, String realmId, long now) {
    this.id = id;
    this.realmId = realmId;
    this.connectedAt = now;
    this.reconciliationWantedSince = now;
  }

  public String id() {
    return id;
  }

  public String realmId() {
    return realmId;
  }

  public long connectedAt() {
    return connectedAt;
  }

  public boolean paused() {
    return paused;
  }

  public void pause(boolean paused) {
    this.paused = paused;
  }

  /** Whether this node may work on a queue now: not paused, not backing off, and not leased out. */
  public boolean openTo(WorkQueue queue, String node, long now) {
    return !paused && retryAt <= now && (leaseOf(queue).until() <= now || leasedTo(queue, node));
  }

  public boolean leasedTo(WorkQueue queue, String node) {
    return node.equals(leaseOf(queue).owner());
  }

  public void lease(WorkQueue queue, @Nullable String node, long until) {
    switch (queue) {
      case LOCAL_USERS -> {
        localLeaseOwner = node;
        localLeaseUntil = until;
      }
      case FEDERATED_USERS -> {
        federatedLeaseOwner = node;
        federatedLeaseUntil = until;
      }
      case RECONCILIATION -> {
        reconciliationLeaseOwner = node;
        reconciliationLeaseUntil = until;
      }
    }
  }

  public void release(WorkQueue queue, String node) {
    if (leasedTo(queue, node)) {
      lease(queue, null, 0);
    }
  }

  /** Failures since the last success. */
  public int failures() {
    return failures;
  }

  public long retryAt() {
    return retryAt;
  }

  public void retryNow() {
    retryAt = 0;
  }

  public void failed(DeliveryException failure, long now, long retryAt) {
    this.failures++;
    this.awaitingSetup = false;
    this.retryAt = retryAt;
    this.lastError = Json.write(new LastError(now, failure.reason(), failure.getMessage()));
    if (refusedSince == null && failure.reason().refusesInstallation()) {
      refusedSince = now;
    }
  }

  /** The tracker has no provider for this realm yet. It is tried again, but it is no error. */
  public void awaitSetup(long retryAt) {
    this.failures++;
    this.awaitingSetup = true;
    this.retryAt = retryAt;
  }

  public boolean awaitingSetup() {
    // A node of 0.1.0 records a success without clearing the flag.
    return awaitingSetup && lastSuccessAt == null;
  }

  public boolean failing() {
    return failures > 0 && !awaitingSetup();
  }

  public @Nullable LastError lastError() {
    return lastError == null ? null : Json.read(lastError, LastError.class);
  }

  public void succeeded(long now) {
    failures = 0;
    lastSuccessAt = now;
    refusedSince = null;
  }

  public @Nullable Long lastSuccessAt() {
    return lastSuccessAt;
  }

  /** Since when the tracker has refused this Keycloak installation; null if it does not. */
  public @Nullable Long refusedSince() {
    return refusedSince;
  }

  /** What the tracker last said about itself; null until it has answered. */
  public @Nullable ReceiverInfo receiver() {
    return receiver == null ? null : Json.read(receiver, ReceiverInfo.class);
  }

  /** New scopes or settings in the tracker can change anyone's state. */
  public void updateReceiver(ReceiverInfo info, long now) {
    String json = Json.write(info);
    if (!json.equals(receiver)) {
      // A tracker's first reconciliation reads this before it reads any user.
      if (receiver != null || lastReconciledAt != null) {
        requestReconciliation(false, now);
      }
      receiver = json;
    }
  }

  /** How many people have open problems, as the tracker last said. */
  public long problems() {
    return problems;
  }

  /** A new count is checked again even if it is 0, because answers can overtake each other. */
  public void updateProblems(long count, long now) {
    if (count != problems) {
      problems = count;
      problemCheckAt = now + PROBLEM_CHECK_INTERVAL.toMillis();
    }
  }

  public boolean isProblemCheckDue(long now) {
    return problemCheckAt != null && problemCheckAt <= now && !paused && failures == 0;
  }

  /** True for the one node that is to ask the tracker for the count now. */
  public boolean claimProblemCheck(long now) {
    if (!isProblemCheckDue(now)) {
      return false;
    }
    problemCheckAt = problems > 0 ? Long.valueOf(now + PROBLEM_CHECK_INTERVAL.toMillis()) : null;
    return true;
  }

  /** See {@link ReconciliationRequest#adminNamed}. */
  public void requestReconciliation(boolean adminNamed, long since) {
    reconciliationWantedSince =
        reconciliationWantedSince == null ? since : Math.min(reconciliationWantedSince, since);
    reconciliationAdminNamed |= adminNamed;
    reconciliationRequests++;
  }

  /** Since when a reconciliation has been requested, not counting the schedule. */
  public @Nullable Long reconciliationWantedSince() {
    return reconciliationWantedSince;
  }

  /** The reconciliation to begin now, if one is requested or scheduled. */
  public Optional<ReconciliationRequest> dueReconciliation(long now) {
    if (reconciliationWantedSince == null
        && (nextReconciliationAt == null || nextReconciliationAt > now)) {
      return Optional.empty();
    }
    return Optional.of(
        new ReconciliationRequest(
            reconciliationRequests,
            reconciliationWantedSince != null,
            reconciliationAdminNamed,
            Objects.requireNonNullElse(reconciliationWantedSince, now),
            now));
  }

  /** A request that came while the reconciliation ran stays due. */
  public void reconciled(
      ReconciliationRequest request, @Nullable String settings, long now, @Nullable Long nextAt) {
    if (request.number() == reconciliationRequests) {
      reconciliationWantedSince = null;
      reconciliationAdminNamed = false;
    }
    reconciledSettings = settings;
    lastReconciledAt = now;
    nextReconciliationAt = nextAt;
  }

  /** The digest of the mappers, scopes and tracker settings at the last reconciliation. */
  public @Nullable String reconciledSettings() {
    return reconciledSettings;
  }

  public @Nullable Long lastReconciledAt() {
    return lastReconciledAt;
  }

  public @Nullable Long nextReconciliationAt() {
    return nextReconciliationAt;
  }

  /** Newest first. */
  public List<Push> recentPushes() {
    return recentPushes == null ? List.of() : List.of(Json.read(recentPushes, Push[].class));
  }

  public void pushed(Push push) {
    recentPushes =
        Json.write(
            Stream.concat(Stream.of(push), recentPushes().stream()).limit(RECENT_PUSHES).toList());
  }

  private Lease leaseOf(WorkQueue queue) {
    return switch (queue) {
      case LOCAL_USERS -> new Lease(localLeaseOwner, localLeaseUntil);
      case FEDERATED_USERS -> new Lease(federatedLeaseOwner, federatedLeaseUntil);
      case RECONCILIATION -> new Lease(reconciliationLeaseOwner, reconciliationLeaseUntil);
    };
  }
}
