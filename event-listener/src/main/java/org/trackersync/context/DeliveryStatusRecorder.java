package org.trackersync.context;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.LogSanitizer;

/** Records how exchanges with one tracker went: in its row, in the log and in the metrics. */
public final class DeliveryStatusRecorder {
  private static final Logger LOG = Logger.getLogger(DeliveryStatusRecorder.class);

  /**
   * For this long after connecting, someone is probably watching the page, so retries are quick.
   */
  private static final Duration SETUP_TIME = Duration.ofHours(1);

  private static final int QUICK_RETRY_LEVEL = 3;

  private final TrackerContext context;
  private final TrackerMetrics metrics;

  public DeliveryStatusRecorder(TrackerContext context, TrackerMetrics metrics) {
    this.context = context;
    this.metrics = metrics;
  }

  /** For the start of a log line. */
  public String name() {
    return LogSanitizer.of(
        "Tracker \"%s\" of realm \"%s\""
            .formatted(metrics.name().client(), metrics.name().realm()));
  }

  public void answered(TrackerEntity tracker) {
    if (tracker.awaitingSetup()) {
      LOG.infof("%s is set up.", name());
    } else if (tracker.failing()) {
      LOG.infof("%s has recovered, after %d failed attempts.", name(), tracker.failures());
    }
    tracker.succeeded(context.now());
  }

  /** A refusal that came after the push began is newer than its answer, and stays. */
  public void pushed(TrackerEntity tracker, int subjects, long oldestChange, long startedAt) {
    long latency = Math.max(0, context.now() - oldestChange);
    Long refusedSince = tracker.refusedSince();
    if (refusedSince == null || refusedSince < startedAt) {
      answered(tracker);
    }
    tracker.pushed(new TrackerEntity.Push(context.now(), subjects, latency));
    metrics.pushed(subjects, Duration.ofMillis(latency));
  }

  public void failed(TrackerEntity tracker, DeliveryException failure) {
    if (failure.isProviderMissing() && tracker.lastSuccessAt() == null) {
      awaitSetup(tracker, failure);
      return;
    }
    LOG.logf(
        tracker.failing() ? Logger.Level.DEBUG : Logger.Level.WARN,
        failure.getCause(),
        "%s is failing; changes are kept and retried. %s",
        name(),
        failure.getMessage());
    Duration wait =
        Backoff.after(tracker.failures() + 1, failure.retryAfter(), ThreadLocalRandom.current());
    tracker.failed(failure, context.now(), context.now() + wait.toMillis());
    metrics.failed(failure.reason());
  }

  private void awaitSetup(TrackerEntity tracker, DeliveryException answer) {
    if (!tracker.awaitingSetup()) {
      LOG.infof("%s is waiting for set-up. %s", name(), answer.getMessage());
    }
    boolean recent = context.now() - tracker.connectedAt() < SETUP_TIME.toMillis();
    int level = recent ? QUICK_RETRY_LEVEL : tracker.failures() + 1;
    Duration wait = Backoff.after(level, answer.retryAfter(), ThreadLocalRandom.current());
    tracker.awaitSetup(context.now() + wait.toMillis());
  }
}
