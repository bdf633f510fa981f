package org.trackersync.scheduler;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.context.DeliveryStatusRecorder;
import org.trackersync.context.LeaseLostException;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.Priority;
import org.trackersync.jpa.ReconciliationRequest;
import org.trackersync.jpa.SubjectEntity;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerRemovedException;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.WorkQueue;
import org.trackersync.outbox.OutboxDrainer;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.ReceiverInfo;
import org.trackersync.push.PendingUser;
import org.trackersync.push.PushBatch;
import org.trackersync.reconcile.Reconciliation;
import org.trackersync.reconcile.SettledRanges;

/**
 * Works through one queue of one tracker. A lease makes it the only worker on that queue in the
 * cluster. It keeps the lease only while there is work, so the node that took a change usually
 * sends it. Where the tracker takes pushes side by side, bulk pushes go into {@link BulkLanes}.
 */
final class DeliveryWorker {
  private static final Duration LEASE = Duration.ofSeconds(10);

  /** A node sends before it listens, so the tracker may not be able to confirm it for a while. */
  private static final Duration STARTUP = Duration.ofMinutes(1);

  private record Users(List<PendingUser> pending, boolean inBackground) {
    static final Users NONE = new Users(List.of(), false);
  }

  private record WorkBatch(
      boolean ping, Users users, @Nullable ReconciliationRequest reconciliation) {
    boolean isEmpty() {
      return !ping && users.pending().isEmpty() && reconciliation == null;
    }
  }

  private final TrackerContext context;
  private final DeliveryStatusRecorder statusRecorder;
  private final WorkQueue queue;
  private final Consumer<WorkQueue> wake;
  private final String nodeId;
  private final BulkLanes lanes;
  private final OutboxDrainer drainer;
  private final Runnable wakeDrainer;
  private final SettledRanges settledRanges = new SettledRanges();
  private @Nullable Reconciliation reconciliation;
  private volatile boolean working;

  /**
   * Creates an idle worker.
   *
   * @param wake wakes the worker of a queue
   */
  DeliveryWorker(
      TrackerContext context,
      DeliveryStatusRecorder statusRecorder,
      WorkQueue queue,
      Consumer<WorkQueue> wake,
      Executor executor,
      OutboxDrainer drainer,
      Runnable wakeDrainer) {
    this.drainer = drainer;
    this.wakeDrainer = wakeDrainer;
    this.lanes = new BulkLanes(executor);
    this.context = context;
    this.statusRecorder = statusRecorder;
    this.queue = queue;
    this.wake = wake;
    this.nodeId = context.node().id();
  }

  /** Works until nothing is due or something fails. */
  void work() {
    working = true;
    try {
      for (Optional<WorkBatch> batch = drainAndTake(); batch.isPresent(); batch = drainAndTake()) {
        run(batch.get());
      }
    } catch (RuntimeException e) {
      fail(e);
    } finally {
      working = false;
      reconciliation = null;
    }
  }

  /** If not, the worker for local users drains the outbox when it is next woken. */
  boolean isWorking() {
    return working;
  }

  /** Keeps the lease through a slow answer. */
  void renewLease() {
    if (working || lanes.busy() > 0) {
      context.write(
          store -> {
            if (store.tracker().leasedTo(queue, nodeId)) {
              lease(store.tracker());
            }
          });
    }
  }

  private Optional<WorkBatch> drainAndTake() {
    if (queue != WorkQueue.LOCAL_USERS || !drainer.hasReadyEntries()) {
      return context.update(this::nextBatch);
    }
    record Turn(OutboxDrainer.Drained drained, Optional<WorkBatch> batch) {}
    Turn turn = context.update(store -> new Turn(drainer.drain(store), nextBatch(store)));
    turn.drained().queues().stream().filter(other -> other != queue).forEach(wake);
    if (turn.drained().more()) {
      wakeDrainer.run();
    }
    return turn.batch();
  }

  // Finding nothing and releasing the lease are one transaction, so no work can fall between them.
  private Optional<WorkBatch> nextBatch(TrackerStore store) {
    TrackerEntity tracker = store.tracker();
    // While the tracker is failing, a reconciliation that has begun is left to fail or finish.
    if (tracker.openTo(queue, nodeId, context.now()) || isMidReconciliation(tracker)) {
      WorkBatch batch = findWork(store);
      if (!batch.isEmpty()) {
        lease(tracker);
        return Optional.of(batch);
      }
    }
    releaseUnlessPushing(tracker);
    return Optional.empty();
  }

  private boolean isMidReconciliation(TrackerEntity tracker) {
    return reconciliation != null && !tracker.paused() && tracker.leasedTo(queue, nodeId);
  }

  private WorkBatch findWork(TrackerStore store) {
    TrackerEntity tracker = store.tracker();
    // A node's first message shows whether the tracker follows this Keycloak, and which scopes it
    // requests. A reconciliation begins with such a message of its own.
    if (!context.accepted() && queue == WorkQueue.LOCAL_USERS) {
      return new WorkBatch(true, Users.NONE, null);
    }
    if (queue != WorkQueue.RECONCILIATION) {
      return new WorkBatch(false, takeDueUsers(store, true), null);
    }
    ReconciliationRequest request = tracker.dueReconciliation(context.now()).orElse(null);
    // It would find the users who are on their way missing, and have them sent again.
    if (request != null && lanes.busy() > 0) {
      return new WorkBatch(false, Users.NONE, null);
    }
    // A reconciliation may be about to find revocations, and those go before a first sync.
    Users users = reconciliation == null ? takeDueUsers(store, request == null) : Users.NONE;
    // With nothing left to send, only a ping can show that a failure is over.
    boolean ping =
        tracker.failures() > 0 && request == null && !store.subjects().anyDue(context.now());
    return new WorkBatch(ping, users, request);
  }

  private Users takeDueUsers(TrackerStore store, boolean mayUseLanes) {
    if (!context.accepted()) {
      return Users.NONE;
    }
    for (Priority priority : queue.priorities()) {
      boolean bulk = priority != Priority.EVENT;
      boolean inBackground = bulk && mayUseLanes && takesParallelPushes(store.tracker());
      if (bulk && lanes.busy() >= (inBackground ? queue.lanes() : 1)) {
        break;
      }
      // An event does not wait for its user's bulk push, which is older and so cannot undo it.
      Set<String> underWay = bulk ? lanes.userIds() : Set.of();
      List<SubjectEntity> rows = store.subjects().due(queue, priority, context.now(), underWay);
      if (!rows.isEmpty()) {
        return new Users(rows.stream().map(PendingUser::take).toList(), inBackground);
      }
    }
    return Users.NONE;
  }

  private static boolean takesParallelPushes(TrackerEntity tracker) {
    ReceiverInfo receiver = tracker.receiver();
    return receiver != null && receiver.takesParallelPushes();
  }

  private void run(WorkBatch batch) {
    if (batch.ping()) {
      context.client().ping();
      context.writeWithLease(queue, store -> statusRecorder.answered(store.tracker()));
      Stream.of(WorkQueue.values()).filter(other -> other != queue).forEach(wake);
    }
    if (!batch.users().pending().isEmpty()) {
      push(batch.users());
    }
    ReconciliationRequest request = batch.reconciliation();
    if (request != null) {
      Reconciliation running =
          reconciliation == null || reconciliation.isSupersededBy(request)
              ? new Reconciliation(
                  context, statusRecorder, request, this::wakePushWorkers, settledRanges)
              : reconciliation;
      reconciliation = running.step() ? null : running;
    }
  }

  private void push(Users users) {
    var batch = new PushBatch(context, statusRecorder, queue, users.pending());
    Runnable delivery =
        () -> {
          if (batch.deliver()) {
            wake.accept(WorkQueue.RECONCILIATION);
          }
        };
    if (users.inBackground()) {
      lanes.start(batch.userIds(), delivery, this::fail, () -> wake.accept(queue));
    } else {
      delivery.run();
    }
  }

  private void wakePushWorkers() {
    wake.accept(WorkQueue.LOCAL_USERS);
    wake.accept(WorkQueue.FEDERATED_USERS);
  }

  private void fail(RuntimeException cause) {
    if (cause instanceof TrackerRemovedException || cause instanceof LeaseLostException) {
      throw cause;
    }
    context.writeWithLease(
        queue,
        store -> {
          recordFailure(store.tracker(), DeliveryException.of(cause));
          releaseUnlessPushing(store.tracker());
        });
  }

  private void recordFailure(TrackerEntity tracker, DeliveryException failure) {
    boolean starting =
        failure.reason() == DeliveryException.Reason.SENDER_UNCONFIRMED
            && context.now() - context.node().startedAt() < STARTUP.toMillis();
    // One outage that several workers meet at once is one failure.
    if (!starting && tracker.retryAt() <= context.now()) {
      statusRecorder.failed(tracker, failure);
    }
  }

  private void releaseUnlessPushing(TrackerEntity tracker) {
    if (lanes.busy() == 0) {
      tracker.release(queue, nodeId);
    }
  }

  private void lease(TrackerEntity tracker) {
    tracker.lease(queue, nodeId, context.now() + LEASE.toMillis());
  }
}
