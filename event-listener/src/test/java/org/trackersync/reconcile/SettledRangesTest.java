package org.trackersync.reconcile;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.trackersync.reconcile.SettledRanges.Digests;
import org.trackersync.reconcile.SettledRanges.Settled;

class SettledRangesTest {
  @Test
  void aRangeIsSettledForADayWhileBothSidesAreAsTheyWere() {
    var ranges = new SettledRanges();
    var digests = new Digests("local", "remote");
    long day = Duration.ofDays(1).toMillis();
    ranges.replaceAll(Map.of("a1", new Settled(digests, 7, 0)));

    assertThat(ranges.find("a1", digests, 1, day - 1)).isPresent();
    assertThat(ranges.find("a1", digests, 1, day)).isEmpty();
    assertThat(ranges.find("a2", digests, 1, 1)).isEmpty();
    assertThat(ranges.find("a1", new Digests("other", "remote"), 1, 1)).isEmpty();
    assertThat(ranges.find("a1", new Digests("local", "other"), 1, 1)).isEmpty();
  }

  @Test
  void aChangeFromBeforeTheComparisonEndedIsComparedAgain() {
    var ranges = new SettledRanges();
    var digests = new Digests("local", "remote");
    ranges.replaceAll(Map.of("a1", new Settled(digests, 7, 100)));

    assertThat(ranges.find("a1", digests, 100, 200)).isEmpty();
    assertThat(ranges.find("a1", digests, 101, 200)).isPresent();
  }
}
