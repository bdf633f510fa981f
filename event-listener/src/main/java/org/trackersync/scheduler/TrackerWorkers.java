package org.trackersync.scheduler;

import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import org.trackersync.context.DeliveryStatusRecorder;
import org.trackersync.context.TrackerContext;
import org.trackersync.context.TrackerMetrics;
import org.trackersync.context.TrackerName;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerSnapshot;
import org.trackersync.jpa.WorkQueue;
import org.trackersync.mapper.StateTimestamp;
import org.trackersync.outbox.OutboxDrainer;

/** This node's workers for one tracker. Each tracker has its own, so a slow one delays no other. */
final class TrackerWorkers {
  private final TrackerContext context;
  private final TrackerMetrics metrics;
  private final OutboxDrainer drainer;
  private final CoalescingTask draining;
  private final CoalescingTask renewing;
  private final CoalescingTask countingProblems;
  private final Map<WorkQueue, DeliveryWorker> workers = new EnumMap<>(WorkQueue.class);
  private final Map<WorkQueue, CoalescingTask> delivering = new EnumMap<>(WorkQueue.class);
  private volatile TrackerEntity lastSeen;

  TrackerWorkers(
      TrackerContext context, TrackerMetrics metrics, TrackerEntity tracker, Executor executor) {
    this.context = context;
    this.metrics = metrics;
    this.lastSeen = tracker;
    this.drainer = new OutboxDrainer(context);
    this.draining = new CoalescingTask(executor, this::drainOutbox);
    this.countingProblems = new CoalescingTask(executor, new ProblemCountRefresher(context));
    var statusRecorder = new DeliveryStatusRecorder(context, metrics);
    for (WorkQueue queue : WorkQueue.values()) {
      var worker =
          new DeliveryWorker(
              context, statusRecorder, queue, this::wake, executor, drainer, draining::wake);
      workers.put(queue, worker);
      delivering.put(queue, new CoalescingTask(executor, worker::work));
    }
    this.renewing =
        new CoalescingTask(executor, () -> workers.values().forEach(DeliveryWorker::renewLease));
  }

  TrackerContext context() {
    return context;
  }

  void committed(Collection<String> entryIds) {
    drainer.add(entryIds);
    // An idle worker drains in the transaction that takes its users, which saves a commit.
    if (Objects.requireNonNull(workers.get(WorkQueue.LOCAL_USERS)).isWorking()) {
      draining.wake();
    } else {
      wake(WorkQueue.LOCAL_USERS);
    }
  }

  void wakeAll() {
    delivering.keySet().forEach(this::wake);
  }

  /**
   * The latest date that this node may give a token. This database may be an older restore until
   * the tracker has accepted it, and its tokens must then outrank nothing that came after it.
   */
  long latestTokenDate() {
    TrackerEntity tracker = lastSeen;
    if (tracker.refusedSince() != null) {
      return StateTimestamp.UNKNOWN;
    }
    Long lastSuccessAt = tracker.lastSuccessAt();
    return context.accepted() || lastSuccessAt == null ? Long.MAX_VALUE : lastSuccessAt;
  }

  /** Starts what no commit on this node announces: retries, the schedule, a dead node's work. */
  void tick(TrackerName name, TrackerSnapshot snapshot) {
    long now = context.now();
    lastSeen = snapshot.tracker();
    metrics.update(name, snapshot);
    renewing.wake();
    if (snapshot.outbox().oldest() < now - OutboxDrainer.ORPHANED_AFTER.toMillis()) {
      draining.wake();
    }
    if (snapshot.tracker().isProblemCheckDue(now)) {
      countingProblems.wake();
    }
    if (snapshot.hasWork(now) || !context.accepted()) {
      delivering.keySet().stream()
          .filter(queue -> snapshot.tracker().openTo(queue, context.node().id(), now))
          .forEach(this::wake);
    }
  }

  void stop() {
    metrics.remove();
  }

  private void wake(WorkQueue queue) {
    Objects.requireNonNull(delivering.get(queue)).wake();
  }

  private void drainOutbox() {
    OutboxDrainer.Drained drained;
    do {
      drained = context.update(drainer::drain);
      drained.queues().forEach(this::wake);
    } while (drained.more());
  }
}
