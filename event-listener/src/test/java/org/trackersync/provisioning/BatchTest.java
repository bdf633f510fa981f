package org.trackersync.provisioning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.trackersync.protocol.SubjectState.Status.DELETED;
import static org.trackersync.protocol.SubjectState.Status.DISABLED;
import static org.trackersync.provisioning.MemorySender.active;
import static org.trackersync.provisioning.MemorySender.alice;
import static org.trackersync.provisioning.MemorySender.aliceIs;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.trackersync.connector.Account;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.jpa.provisioning.LinkEntity;
import org.trackersync.protocol.Change;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.PushedSubject;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.SubjectResult.Outcome;
import org.trackersync.protocol.SubjectResult.Problem;
import org.trackersync.protocol.SubjectState;

class BatchTest {
  private static final String KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAB";
  private static final String OWN_KEY = "ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIAAC";

  private final MemorySender sender = new MemorySender();
  private final MemoryTracker tracker = sender.tracker;

  @Test
  void whoeverHoldsNothingGetsNoAccount() {
    assertThat(sender.push(alice()).outcome()).isEqualTo(Outcome.NO_ACCOUNT);
    assertThat(tracker.accounts).isEmpty();
  }

  @Test
  void whatWasThereBeforeSyncStays() {
    tracker.add("alice", "a");
    tracker.join("alice", "staff");
    tracker.addKey(tracker.named("alice"), OWN_KEY + " laptop");
    tracker.setAdmin(tracker.named("alice"), true);

    sender.push(active("a", "alice", true, List.of(KEY, OWN_KEY), "staff", "ops"));
    assertThat(tracker.groupsOf("alice")).containsOnly("staff", "ops");
    assertThat(tracker.keysOf(tracker.named("alice"))).hasSize(2);

    sender.push(alice());
    assertThat(tracker.groupsOf("alice")).containsOnly("staff");
    assertThat(tracker.keysOf(tracker.named("alice")))
        .extracting(SshKey::text)
        .containsOnly(OWN_KEY + " laptop");
    assertThat(tracker.named("alice").admin()).isTrue();
  }

  @Test
  void aLeaverIsLockedFirstAndUnlockedLast() {
    sender.push(alice("staff"));
    sender.push(aliceIs(DISABLED));
    assertThat(tracker.calls).containsSubsequence("setLocked", "removeMember");
    sender.push(alice("staff"));
    assertThat(tracker.calls).containsSubsequence("addMember", "setLocked");
    assertThat(tracker.named("alice").locked()).isFalse();
  }

  @Test
  void aLockMadeByHandStays() {
    sender.push(alice("staff"));
    tracker.setLocked(tracker.named("alice"), true);
    sender.push(aliceIs(DISABLED));
    sender.push(alice("staff"));
    assertThat(tracker.named("alice").locked()).isTrue();
  }

  @Test
  void anObjectionIsReportedAndTheRestIsRemoved() {
    tracker.lastOwner = "alice";
    sender.push(alice("staff"));
    assertThat(sender.dryRun(aliceIs(DISABLED)).removals())
        .extracting(Change::kind)
        .containsOnly("group");
    assertThat(sender.push(aliceIs(DISABLED)).problems())
        .extracting(Problem::code)
        .containsOnly("last_owner");
    assertThat(tracker.named("alice").locked()).isFalse();
    assertThat(tracker.groupsOf("alice")).isEmpty();
  }

  @Test
  void aHeldLeaverLosesNothingUntilTheApproval() {
    sender.deletesUsers = true;
    sender.push(active("a", "alice", false, List.of(KEY), "staff"));
    Change[] removals = sender.dryRun(aliceIs(DELETED)).removals().toArray(Change[]::new);

    assertThat(sender.push(aliceIs(DELETED), removals).changes()).isEmpty();
    assertThat(sender.rows.get("a").digest()).isNull();
    sender.push(aliceIs(DELETED));
    assertThat(tracker.accounts).isEmpty();
  }

  @Test
  void aDisabledUserIsNeverDeleted() {
    sender.deletesUsers = true;
    sender.push(alice("staff"));
    sender.push(aliceIs(DISABLED));
    assertThat(tracker.named("alice").locked()).isTrue();
  }

  @Test
  void anOlderStateIsIgnored() {
    PushedSubject older = sender.subject(alice("staff"));
    sender.push(aliceIs(DELETED));
    assertThat(sender.push(older).outcome()).isEqualTo(Outcome.STALE);
    assertThat(tracker.accounts).isEmpty();
  }

  @Test
  void aMapperThatIsBrokenOrGoneRevokesNothing() {
    sender.push(active("a", "alice", true, List.of(KEY), "staff"));
    var undecided =
        new SubjectState(
            "a", SubjectState.Status.ACTIVE, Map.of("preferred_username", "alice"), null);
    assertThat(sender.push(undecided).changes()).isEmpty();
    assertThat(sender.push(alice()).changes()).hasSize(3);
  }

  @Test
  void aNamesakeIsReportedAndNeverTouched() {
    Account other = tracker.add("Alice", null);
    assertThat(sender.push(alice("staff")).problems())
        .extracting(Problem::code)
        .containsOnly("login_taken");
    assertThat(sender.push(aliceIs(DISABLED)).problems())
        .extracting(Problem::code)
        .containsOnly("unlinked_account");
    assertThat(tracker.accounts.values()).containsOnly(other);
    assertThat(tracker.members).isEmpty();
  }

  @Test
  void anotherServersAccountWithTheSameIdIsNotTouched() {
    sender.push(alice("staff"));
    Account stranger =
        tracker.put(
            new Account(
                tracker.named("alice").id(),
                null,
                new Profile("eve", null, null, null),
                false,
                false));
    assertThat(sender.push(aliceIs(DISABLED)).outcome()).isEqualTo(Outcome.NO_ACCOUNT);
    assertThat(tracker.accounts.values()).containsOnly(stranger);
  }

  @Test
  void aServerThatDropsTheSubjectIsStillFollowed() {
    tracker.keepsSubjects = false;
    sender.push(alice("staff"));
    assertThat(sender.push(alice("staff")).outcome()).isEqualTo(Outcome.UNCHANGED);
    sender.push(aliceIs(DISABLED));
    assertThat(tracker.named("alice").locked()).isTrue();
  }

  @Test
  void aReimportedUserKeepsTheAccountAndSyncKeepsItsGrants() {
    sender.push(alice("staff", "ops"));
    sender.push(
        sender.subject(active("b", "alice", false, List.of(), "staff")).replacing(List.of("a")));
    assertThat(sender.push(aliceIs(DELETED)).problems()).isEmpty();

    assertThat(tracker.named("alice").subject()).isEqualTo("b");
    assertThat(tracker.named("alice").locked()).isFalse();
    assertThat(tracker.groupsOf("alice")).containsOnly("staff");
  }

  @Test
  void adoptingMakesSyncsOnlyWhatKeycloakGrantsToo() {
    Account account = tracker.add("aarcher", null);
    tracker.join("aarcher", "staff");
    tracker.join("aarcher", "board");
    sender.write(batch -> batch.adopt(sender.subject(alice("staff")), account, null));
    sender.push(alice());
    assertThat(tracker.groupsOf("alice")).containsOnly("board");
  }

  @Test
  void aChangeReadsOnlyWhatItConcerns() {
    tracker.group("ops");
    sender.push(active("a", "alice", false, List.of(KEY), "staff", "qa"));
    sender.push(active("a", "alice", false, List.of(KEY), "staff", "qa", "ops"));
    assertThat(tracker.calls)
        .containsExactlyInAnyOrder("account", "groupsNamed", "memberships", "addMember");
    sender.push(active("a", "alice", false, List.of(KEY), "staff", "qa"));
    assertThat(tracker.calls).containsExactly("account", "removeMember");
  }

  @Test
  void anAccountThatWasRenamedInTheTrackerIsReadAgainUnderItsNewLogin() {
    tracker.capabilities = new Capabilities(true, true, true, true, false);
    sender.push(alice("staff"));
    tracker.update(tracker.named("alice"), new Profile("ally", "alice@example.org", null, null));
    tracker.join("ally", "ops");
    sender.push(alice("staff", "ops"));
    sender.push(alice());
    assertThat(tracker.groupsOf("ally")).containsOnly("ops");
  }

  @Test
  void theSameStateAgainRepairsAnEditMadeInTheTracker() {
    sender.push(alice("staff"));
    tracker.members.clear();
    sender.push(alice("staff"));
    assertThat(tracker.groupsOf("alice")).containsOnly("staff");
  }

  @Test
  void aCallThatWasRefusedClaimsNothingThatIsThenGrantedByHand() {
    for (DeliveryException failure :
        List.of(
            new DeliveryException(Reason.TRACKER, "503", Duration.ofSeconds(1)),
            new DeliveryException(Reason.TRACKER, "429", Duration.ofSeconds(9)).unprocessed())) {
      String group = failure.getMessage();
      tracker.group(group);
      sender.push(alice("staff"));
      tracker.beforeWrite =
          () -> {
            throw failure;
          };
      assertThatThrownBy(() -> sender.push(alice("staff", group))).isSameAs(failure);
      tracker.beforeWrite = () -> {};
      tracker.join("alice", group);

      sender.push(alice("staff"));
      assertThat(tracker.groupsOf("alice")).contains(group);
    }
  }

  @Test
  void aCallThatArrivesAfterItsRevocationIsStillRevoked() {
    tracker.group("ops");
    sender.push(alice("staff"));
    tracker.beforeWrite =
        () -> {
          throw new DeliveryException(Reason.TIMEOUT, "No answer");
        };
    assertThat(sender.push(alice("staff", "ops")).outcome()).isEqualTo(Outcome.FAILED);
    tracker.beforeWrite = () -> {};
    sender.push(alice("staff"));

    tracker.join("alice", "ops");
    sender.push(alice("staff"));
    assertThat(tracker.groupsOf("alice")).containsOnly("staff");
  }

  @Test
  void aStepThatKeepsFailingHoldsUpNoRemoval() {
    sender.push(alice("staff"));
    AtomicInteger writes = new AtomicInteger();
    tracker.beforeWrite =
        () -> {
          if (writes.getAndIncrement() == 0) {
            throw new DeliveryException(Reason.TRACKER, "500");
          }
        };
    assertThat(sender.push(alice("ops")).outcome()).isEqualTo(Outcome.FAILED);
    assertThat(tracker.groupsOf("alice")).isEmpty();
  }

  @Test
  void aCallThatAlwaysFailsForOneUserIsThatUsersProblem() {
    sender.push(alice("staff"));
    for (Reason reason : List.of(Reason.ADDRESS, Reason.SETTINGS, Reason.TIMEOUT)) {
      tracker.beforeWrite =
          () -> {
            throw new DeliveryException(reason, "Not this call");
          };
      SubjectResult result = sender.push(alice());
      assertThat(result.outcome()).isEqualTo(Outcome.FAILED);
      assertThat(result.problems()).extracting(Problem::message).containsOnly("Not this call");
    }
  }

  @Test
  void deletingAnAccountThatIsLockedAlreadyCanBeHeld() {
    sender.deletesUsers = true;
    sender.push(alice("staff"));
    sender.push(aliceIs(DISABLED));
    sender.push(
        aliceIs(DELETED), sender.dryRun(aliceIs(DELETED)).removals().toArray(Change[]::new));
    assertThat(tracker.accounts).hasSize(1);
  }

  @Test
  void aCrashAfterARenameLosesNoAccountThatCarriesNoSubject() {
    tracker.keepsSubjects = false;
    sender.push(alice("staff"));
    tracker.afterWrite =
        () -> {
          throw new MemorySender.Crash();
        };
    assertThatThrownBy(() -> sender.push(active("a", "abaker", false, List.of(), "staff")))
        .isInstanceOf(MemorySender.Crash.class);
    tracker.afterWrite = () -> {};

    sender.push(aliceIs(DISABLED));
    assertThat(tracker.named("abaker").locked()).isTrue();
  }

  @Test
  void aStoredLinkStillOpens() {
    tracker.put(
        new Account("7", "a", new Profile("alice", "alice@example.org", null, null), true, false));
    tracker.groups.put("staff", new Group("3", null, "staff"));
    tracker.join("alice", "staff");
    String data =
        """
        {"as_of": 0, "problems": [],
         "desired": {"status": "disabled", "memberships": [], "admin": false,
                     "ssh_keys": {"keys": [], "unreadable": false}, "decided": ["group", "lock"]},
         "account": {"id": "7", "subject": "a", "profile": {"login": "alice"}, "locked": true, "admin": false},
         "recorded": {"link_pending": false, "grants": [
           {"kind": "lock", "value": "", "unanswered": false},
           {"kind": "group", "value": "staff", "group": {"id": "3", "name": "staff"}, "unanswered": true}]}}
        """;
    sender.rows.put("a", new LinkEntity("t", "a", 7L, null, false, data));
    assertThat(sender.push(alice()).changes())
        .containsExactly(
            new Change("remove", "group", "staff"), new Change("remove", "lock", null));
  }
}
