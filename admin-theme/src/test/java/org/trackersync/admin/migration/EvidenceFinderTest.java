package org.trackersync.admin.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.trackersync.jpa.migration.Candidate;
import org.trackersync.jpa.migration.Evidence;
import org.trackersync.protocol.TrackerAccount;

class EvidenceFinderTest {
  private static final Candidate.User ALICE =
      new Candidate.User("a", "a", "alice", null, false, "Alice", "Archer", true, false);

  @Test
  void aWholeNameInOneFieldIsTheSameName() {
    assertThat(evidence("alice ARCHER", null)).containsExactly(Evidence.LOGIN, Evidence.NAME);
    assertThat(evidence("Alice", "Archer")).containsExactly(Evidence.LOGIN, Evidence.NAME);
    assertThat(evidence("Alice", null)).containsExactly(Evidence.LOGIN);
  }

  private static List<Evidence> evidence(String firstName, String lastName) {
    var account =
        new TrackerAccount(
            1,
            "alice",
            firstName,
            lastName,
            null,
            TrackerAccount.Status.ACTIVE,
            null,
            null,
            null,
            null,
            null);
    return EvidenceFinder.between(account, ALICE);
  }
}
