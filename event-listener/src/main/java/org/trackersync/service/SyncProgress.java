package org.trackersync.service;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.trackersync.jpa.Backlog;
import org.trackersync.jpa.SubjectStore;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerSnapshot;
import org.trackersync.jpa.TransactionRunner;

/**
 * How far a first sync, or another change to many users, has come.
 *
 * @param millisLeft at the pace of the last pushes; null while nothing is being delivered
 */
public record SyncProgress(long done, long total, @Nullable Long millisLeft) {
  /** Fewer users take only seconds. */
  private static final int MIN_USERS = 100;

  /** A longer time between two pushes was a pause or an outage, and says nothing of the pace. */
  private static final Duration MAX_GAP = Duration.ofSeconds(30);

  /** Null unless such a change is under way. */
  static @Nullable SyncProgress of(KeycloakSession session, TrackerSnapshot snapshot, long now) {
    if (snapshot.subjects().size() == 0) {
      return null;
    }
    TrackerEntity tracker = snapshot.tracker();
    var subjects = new SubjectStore(TransactionRunner.entities(session), tracker.id());
    Backlog waiting = subjects.bulkBacklog();
    return waiting.size() == 0
        ? null
        : of(tracker, subjects.deliveredSince(waiting.oldest()), waiting, now);
  }

  static @Nullable SyncProgress of(TrackerEntity tracker, long done, Backlog waiting, long now) {
    if (done + waiting.size() < MIN_USERS) {
      return null;
    }
    List<TrackerEntity.Push> pushes =
        tracker.recentPushes().stream().filter(push -> push.at() >= waiting.oldest()).toList();
    boolean moving =
        !tracker.paused()
            && tracker.failures() == 0
            && !pushes.isEmpty()
            && now - pushes.get(0).at() <= MAX_GAP.toMillis();
    return new SyncProgress(
        done, done + waiting.size(), moving ? millisFor(waiting.size(), pushes) : null);
  }

  private static @Nullable Long millisFor(long users, List<TrackerEntity.Push> newestFirst) {
    long millis = 0;
    long pushed = 0;
    for (int i = 0; i + 1 < newestFirst.size(); i++) {
      long gap = newestFirst.get(i).at() - newestFirst.get(i + 1).at();
      if (gap <= MAX_GAP.toMillis()) {
        millis += Math.max(0, gap);
        pushed += newestFirst.get(i).subjects();
      }
    }
    return pushed == 0 ? null : Long.valueOf(users * millis / pushed);
  }
}
