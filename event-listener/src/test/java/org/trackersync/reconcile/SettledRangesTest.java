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

    assertThat(ranges.find("a1", digests, day - 1)).isPresent();
    assertThat(ranges.find("a1", digests, day)).isEmpty();
    assertThat(ranges.find("a2", digests, 0)).isEmpty();
    assertThat(ranges.find("a1", new Digests("other", "remote"), 0)).isEmpty();
    assertThat(ranges.find("a1", new Digests("local", "other"), 0)).isEmpty();
  }
}
