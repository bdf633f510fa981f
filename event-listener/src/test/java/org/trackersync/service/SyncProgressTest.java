package org.trackersync.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.trackersync.jpa.Backlog;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.protocol.DeliveryException;

class SyncProgressTest {
  private static final long START = 1_000_000;
  private static final Backlog WAITING = new Backlog(640, START, START);

  private final TrackerEntity tracker = new TrackerEntity("tracker", "realm", 0);

  @Test
  void theTimeLeftFollowsThePaceOfThisChange() {
    pushAt(-5_000, 1_000, 1_500, 2_000);

    assertThat(progressAt(2_100)).isEqualTo(new SyncProgress(96, 736, 10_000L));
  }

  @Test
  void anOutageDoesNotCountAsSlowness() {
    pushAt(1_000, 1_500, 600_000, 600_500);

    assertThat(progressAt(601_000)).isEqualTo(new SyncProgress(96, 736, 10_000L));
  }

  @Test
  void thereIsNoEstimateUnlessPushesGoOn() {
    var unknown = new SyncProgress(96, 736, null);
    assertThat(progressAt(0)).isEqualTo(unknown);
    pushAt(1_000);
    assertThat(progressAt(1_000)).isEqualTo(unknown);
    pushAt(1_500);
    assertThat(progressAt(60_000)).isEqualTo(unknown);
    tracker.pause(true);
    assertThat(progressAt(1_500)).isEqualTo(unknown);
    tracker.pause(false);
    tracker.failed(new DeliveryException(DeliveryException.Reason.TRACKER, "Down."), START, START);
    assertThat(progressAt(1_500)).isEqualTo(unknown);
  }

  @Test
  void aSmallChangeShowsNoneAndALargeOneShowsItToTheEnd() {
    var last = new Backlog(1, START, START);

    assertThat(SyncProgress.of(tracker, 98, last, START)).isNull();
    assertThat(SyncProgress.of(tracker, 99, last, START))
        .isEqualTo(new SyncProgress(99, 100, null));
  }

  private void pushAt(long... offsets) {
    for (long offset : offsets) {
      tracker.pushed(new TrackerEntity.Push(START + offset, 32, 0));
    }
  }

  private @Nullable SyncProgress progressAt(long offset) {
    return SyncProgress.of(tracker, 96, WAITING, START + offset);
  }
}
