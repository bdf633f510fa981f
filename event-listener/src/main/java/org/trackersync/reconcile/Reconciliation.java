package org.trackersync.reconcile;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.trackersync.context.DeliveryStatusRecorder;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.DigestTrust;
import org.trackersync.jpa.Priority;
import org.trackersync.jpa.ReconciliationRequest;
import org.trackersync.jpa.SubjectEntity;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.WorkQueue;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.reader.DesiredState;

/**
 * One comparison of every user with the tracker. It pushes nothing itself: it makes each difference
 * due. It goes in steps, between which its worker can stop.
 */
public final class Reconciliation {
  private static final Logger LOG = Logger.getLogger(Reconciliation.class);

  /** Long enough for every node to have heard of a new tracker, and to record changes for it. */
  private static final Duration FOLLOW_UP = Duration.ofSeconds(5);

  private final TrackerContext context;
  private final DeliveryStatusRecorder statusRecorder;
  private final ReconciliationRequest request;
  private final Runnable usersBecameDue;
  private final SyncMapper.Settings settings;
  private final RangeCheck ranges;
  private final InventoryDiff inventoryDiff;
  private final RemovalCheck removalCheck;
  private final Set<String> lookupFailures = new TreeSet<>();

  /**
   * Prepares a run.
   *
   * @param usersBecameDue wakes the workers that push
   * @param settledRanges what earlier runs found, which this one brings up to date
   */
  public Reconciliation(
      TrackerContext context,
      DeliveryStatusRecorder statusRecorder,
      ReconciliationRequest request,
      Runnable usersBecameDue,
      SettledRanges settledRanges) {
    this.context = context;
    this.statusRecorder = statusRecorder;
    this.request = request;
    this.usersBecameDue = usersBecameDue;
    this.settings =
        context.read(
            (session, tracker) -> {
              // Before the inventory call, which makes the tracker ignore earlier tokens.
              tracker.requireKnownSubjects(session);
              return tracker.sync();
            });
    NamedChanges namedChanges =
        request.adminNamed()
            ? new NamedChanges(
                context.trackerId(), context.readStore(TrackerStore::tracker).reconciledSettings())
            : NamedChanges.none(context.trackerId());
    this.ranges = RangeCheck.begin(context, settledRanges, request);
    this.inventoryDiff = new InventoryDiff(context, request.startedAt(), namedChanges, ranges);
    this.removalCheck =
        new RemovalCheck(
            context,
            request,
            new RemovalThreshold(settings.holdPercent(), settings.holdMinimum()),
            namedChanges);
  }

  /**
   * Whether to start again. This run would hold the removals of a role or group that an
   * administrator has changed since it began, and the next run would have to wait for it.
   */
  public boolean isSupersededBy(ReconciliationRequest newer) {
    return newer.adminNamed() && !request.adminNamed();
  }

  /** Takes one step, and says whether the run is over. */
  public boolean step() {
    if (!inventoryDiff.finished()) {
      record(inventoryDiff.step());
      if (inventoryDiff.finished()) {
        removalCheck.begin(inventoryDiff.activeAccounts());
      }
      return false;
    }
    if (removalCheck.step()) {
      return false;
    }
    finish();
    return true;
  }

  private void record(InventoryDiff.Page page) {
    page.failures().forEach(failure -> lookupFailures.add(failure.why()));
    if (page.diffs().isEmpty() && page.failures().isEmpty()) {
      return;
    }
    boolean scheduled =
        context.updateWithLease(
            WorkQueue.RECONCILIATION,
            store -> {
              retryLater(store, page.failures());
              return record(store, page.diffs());
            });
    if (scheduled) {
      usersBecameDue.run();
    }
  }

  /** The change that asked for this run must reach these users too, once their provider is back. */
  private void retryLater(TrackerStore store, List<DesiredState.LookupFailed> failures) {
    if (request.requested()) {
      List<String> userIds = failures.stream().map(DesiredState::userId).toList();
      boolean newSettings =
          !Objects.equals(inventoryDiff.settingsDigest(), store.tracker().reconciledSettings());
      for (SubjectEntity row : store.subjects().findOrAdd(userIds).values()) {
        if (newSettings) {
          row.approveState(SubjectEntity.UNCHECKED);
        }
        schedule(row, Priority.NEW_ACCOUNT);
      }
    }
  }

  /** Returns whether an existing account became due. */
  private boolean record(TrackerStore store, List<UserDiff> diffs) {
    Map<String, Boolean> hasBaseline =
        store.subjects().knownToTrackerAmong(diffs.stream().map(UserDiff::userId).toList());
    // An idle run must load no row, and write none.
    List<UserDiff> changed =
        diffs.stream().filter(diff -> needsRow(diff, hasBaseline.get(diff.userId()))).toList();
    Map<String, SubjectEntity> rows =
        store.subjects().findOrAdd(changed.stream().map(UserDiff::userId).toList());
    boolean scheduled = false;
    for (UserDiff diff : changed) {
      SubjectEntity row = Objects.requireNonNull(rows.get(diff.userId()));
      if (!diff.formerIds().isEmpty()) {
        store.subjects().find(diff.formerIds()).values().forEach(row::succeed);
      }
      removalCheck.noteHeld(row);
      scheduled |= record(row, diff);
    }
    for (UserDiff diff : diffs) {
      diff.unwatchedSessions().forEach(id -> store.sessions().watch(diff.userId(), id));
    }
    return scheduled;
  }

  /** {@code hasBaseline} is null unless the user is on record as known to the tracker. */
  private boolean needsRow(UserDiff diff, @Nullable Boolean hasBaseline) {
    return diff.differs()
        || diff.sessionEnded()
        || removalCheck.isAwaitingApproval(diff.userId())
        || (hasBaseline == null ? !diff.deleted() : !hasBaseline && diff.baseline() != null);
  }

  private boolean record(SubjectEntity row, UserDiff diff) {
    if (diff.remote() != null) {
      row.markKnownToTracker();
    } else {
      row.forgetAnswer();
    }
    // A user who is due may have been deleted since they were read.
    if (!diff.differs() && row.baseline() == null && row.priority() == null) {
      row.setBaseline(diff.baseline());
    }
    boolean awaitingApproval = removalCheck.isAwaitingApproval(diff.userId());
    UserDiff.Action action = diff.action(awaitingApproval);
    if (awaitingApproval && action != UserDiff.Action.COUNT_REMOVALS) {
      row.hold(List.of());
    }
    switch (action) {
      case NONE -> {}
      case COUNT_REMOVALS -> removalCheck.add(diff);
      case PUSH_EXISTING_ACCOUNT, PUSH_NEW_ACCOUNT -> {
        row.approveState(diff.digest());
        schedule(
            row,
            action == UserDiff.Action.PUSH_NEW_ACCOUNT
                ? Priority.NEW_ACCOUNT
                : Priority.EXISTING_ACCOUNT);
      }
    }
    return action == UserDiff.Action.PUSH_EXISTING_ACCOUNT;
  }

  private void schedule(SubjectEntity row, Priority priority) {
    row.updateDigest(DigestTrust.Event.DIFFERENCE_FOUND);
    row.schedule(priority, request.wantedSince());
  }

  private void finish() {
    long awaitingApproval = removalCheck.finish();
    // Before the digests are taken again, so that no revocation waits for them.
    usersBecameDue.run();
    ranges.finish();
    context.writeWithLease(
        WorkQueue.RECONCILIATION,
        store -> {
          TrackerEntity tracker = store.tracker();
          // A refusal that came during this run is newer than the answer that began it.
          if (!refusedSinceStart(tracker)) {
            statusRecorder.answered(tracker);
          }
          tracker.reconciled(request, inventoryDiff.settingsDigest(), context.now(), next(tracker));
        });
    // A tracker that was failing is open to the other workers only now.
    usersBecameDue.run();
    if (awaitingApproval > 0) {
      LOG.errorf(
          "%s: reconciliation would take access from %d of %d users, so those removals are held. Check the cause, then approve them on the Trackers page.",
          statusRecorder.name(), awaitingApproval, inventoryDiff.activeAccounts());
    }
    lookupFailures.forEach(
        why ->
            LOG.warnf(
                "%s: reconciliation left some users as they are. %s", statusRecorder.name(), why));
  }

  private boolean refusedSinceStart(TrackerEntity tracker) {
    Long refusedSince = tracker.refusedSince();
    return refusedSince != null && refusedSince >= request.startedAt();
  }

  private @Nullable Long next(TrackerEntity tracker) {
    long followUp = tracker.connectedAt() + FOLLOW_UP.toMillis();
    if (request.startedAt() < followUp) {
      return followUp;
    }
    Duration interval = settings.reconcileInterval();
    return interval.isZero() ? null : Long.valueOf(context.now() + interval.toMillis());
  }
}
