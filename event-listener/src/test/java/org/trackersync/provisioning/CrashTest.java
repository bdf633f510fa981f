package org.trackersync.provisioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.protocol.SubjectState.Status.DISABLED;
import static org.trackersync.provisioning.MemorySender.active;
import static org.trackersync.provisioning.MemorySender.alice;
import static org.trackersync.provisioning.MemorySender.aliceIs;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.trackersync.connector.Account;
import org.trackersync.connector.SshKey;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.SubjectResult.Outcome;
import org.trackersync.protocol.SubjectState;

/** Random states, with a crash or a lost answer before or after any write. */
class CrashTest {
  private static final List<String> GROUPS = List.of("manual", "staff", "ops", "qa");
  private static final String KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAB";

  @Property(seed = "16", tries = 500)
  void theNextPushLosesNothingAndRemovesNothingManual(@ForAll long seed) {
    Random random = new Random(seed);
    MemorySender sender = new MemorySender();
    MemoryTracker tracker = sender.tracker;
    sender.push(alice("staff"));
    tracker.join("alice", "manual");

    for (int round = 0; round < 20; round++) {
      boolean enabled = random.nextInt(4) > 0;
      boolean admin = random.nextBoolean();
      List<String> keys = random.nextBoolean() ? List.of(KEY) : List.of();
      String[] groups =
          GROUPS.stream().filter(group -> random.nextBoolean()).toArray(String[]::new);
      SubjectState state = enabled ? active("a", "alice", admin, keys, groups) : aliceIs(DISABLED);

      Runnable fault = fault(random);
      tracker.beforeWrite = fault;
      tracker.afterWrite = fault;
      try {
        if (sender.push(state).outcome() == Outcome.FAILED) {
          continue;
        }
      } catch (MemorySender.Crash | DeliveryException interrupted) {
        assertThat(tracker.groupsOf("alice")).contains("manual");
        continue;
      }
      Set<String> expected = new HashSet<>(enabled ? List.of(groups) : List.of());
      expected.add("manual");
      Account account = tracker.named("alice");
      assertThat(tracker.groupsOf("alice")).isEqualTo(expected);
      assertThat(account.locked()).isEqualTo(!enabled);
      assertThat(account.admin()).isEqualTo(enabled && admin);
      assertThat(tracker.keysOf(account))
          .extracting(SshKey::text)
          .isEqualTo(enabled ? keys : List.of());
    }
  }

  private static Runnable fault(Random random) {
    AtomicInteger countdown = new AtomicInteger(random.nextInt(12));
    int kind = random.nextInt(3);
    return () -> {
      if (countdown.getAndDecrement() == 0) {
        if (kind == 0) {
          throw new MemorySender.Crash();
        }
        throw new DeliveryException(kind == 1 ? Reason.TIMEOUT : Reason.TRACKER, "No answer");
      }
    };
  }
}
