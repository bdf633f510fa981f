package org.trackersync.push;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.storage.StorageId;
import org.trackersync.context.Backoff;
import org.trackersync.context.DeliveryStatusRecorder;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.Baseline;
import org.trackersync.jpa.DigestTrust;
import org.trackersync.jpa.Priority;
import org.trackersync.jpa.SessionStore;
import org.trackersync.jpa.SubjectEntity;
import org.trackersync.jpa.SubjectStore;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.jpa.WorkQueue;
import org.trackersync.protocol.LogSanitizer;
import org.trackersync.protocol.PushedSubject;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.SubjectState;
import org.trackersync.protocol.TrackerClient;
import org.trackersync.reader.DesiredState;
import org.trackersync.reader.StateReader;
import org.trackersync.reader.TrackerSettings;

/** One push: reads the users' current states, sends what the tracker lacks, records the results. */
public final class PushBatch {
  private static final Logger LOG = Logger.getLogger(PushBatch.class);

  /**
   * One user of the batch.
   *
   * @param subject the state that was read; null if there is none
   * @param baseline to store once that state is delivered
   */
  private record Item(
      PendingUser user,
      DesiredState desired,
      PushDecision decision,
      @Nullable PushedSubject subject,
      @Nullable Baseline baseline) {}

  private record Read(List<Item> items, TrackerSettings settings) {}

  private final TrackerContext context;
  private final DeliveryStatusRecorder statusRecorder;
  private final WorkQueue queue;
  private final List<PendingUser> users;
  private final long asOf;

  /** Dates the push, so that it is older than any whose users are taken later. */
  public PushBatch(
      TrackerContext context,
      DeliveryStatusRecorder statusRecorder,
      WorkQueue queue,
      List<PendingUser> users) {
    this.context = context;
    this.statusRecorder = statusRecorder;
    this.queue = queue;
    this.users = users;
    // Before the transaction that reads, whose snapshot may begin with its first statement.
    this.asOf = context.now();
  }

  /** Returns whether it has requested a reconciliation. */
  public boolean deliver() {
    Read read = context.read((session, settings) -> new Read(read(session, settings), settings));
    TrackerClient client = context.client(read.settings());
    List<Item> sent =
        markKnownToTracker(
            read.items().stream().filter(item -> item.decision() == PushDecision.SEND).toList());
    Map<String, SubjectResult> results =
        sent.isEmpty() ? Map.of() : client.push(sent.stream().map(Item::subject).toList());
    context.writeWithLease(
        queue,
        store -> {
          record(store, read.items(), results);
          sent.stream()
              .mapToLong(item -> item.user().since())
              .min()
              .ifPresent(
                  oldest -> statusRecorder.pushed(store.tracker(), sent.size(), oldest, asOf));
        });
    return read.items().stream().anyMatch(item -> item.decision() == PushDecision.RECONCILE);
  }

  private List<Item> read(KeycloakSession session, TrackerSettings settings) {
    settings.requireKnownSubjects(session);
    StateReader reader = new StateReader(session, settings);
    Iterator<DesiredState> states = reader.read(userIds()).iterator();
    Map<String, List<String>> sessions =
        new SessionStore(TransactionRunner.entities(session), context.trackerId()).of(userIds());
    List<Item> items = new ArrayList<>();
    for (PendingUser user : users) {
      DesiredState desired = states.next();
      if (desired instanceof DesiredState.Resolved resolved) {
        List<String> ended =
            mayOnlyBeHidden(user, resolved)
                ? List.of()
                : reader.endedSessions(resolved, sessions.getOrDefault(user.userId(), List.of()));
        items.add(
            new Item(
                user,
                desired,
                user.decide(
                    resolved, !ended.isEmpty(), () -> lostInDirectory(reader, resolved, user)),
                new PushedSubject(resolved.state(), asOf, ended, user.held())
                    .replacing(reader.replacedSubs(resolved))
                    .withProfile(user.profileToDisclose(resolved)),
                reader.baseline(resolved)));
      } else {
        items.add(new Item(user, desired, user.decide(desired, false, () -> false), null, null));
      }
    }
    return items;
  }

  /** A user who is not imported looks deleted while hidden. Their sessions wait with their lock. */
  private static boolean mayOnlyBeHidden(PendingUser user, DesiredState.Resolved desired) {
    return desired.account() == null
        && !user.held().isEmpty()
        && !StorageId.isLocalStorage(user.userId());
  }

  private static boolean lostInDirectory(
      StateReader reader, DesiredState.Resolved desired, PendingUser user) {
    DesiredState.Account account = desired.account();
    boolean federated = account == null ? reader.hasStorageProviders() : account.federated();
    return federated && !desired.state().equals(reader.withoutOwnLosses(desired, user.baseline()));
  }

  /**
   * Before sending, so that the tracker is told of a later revocation even if this answer is lost.
   * Returns the items to send. A new user who has changed since they were read is left out: another
   * worker may have found that they hold nothing, and would send nothing after this push.
   */
  private List<Item> markKnownToTracker(List<Item> items) {
    if (items.stream().allMatch(item -> item.user().knownToTracker())) {
      return items;
    }
    return context.updateWithLease(
        queue,
        store -> {
          Map<String, SubjectEntity> rows = store.subjects().find(userIds());
          List<Item> toSend = new ArrayList<>();
          for (Item item : items) {
            SubjectEntity row = unchangedRow(rows, item);
            if (row != null) {
              row.markKnownToTracker();
            }
            if (row != null || item.user().knownToTracker()) {
              toSend.add(item);
            }
          }
          return toSend;
        });
  }

  private void record(TrackerStore store, List<Item> items, Map<String, SubjectResult> results) {
    boolean outboxEmpty = store.outbox().isEmpty();
    Map<String, SubjectEntity> rows = store.subjects().find(userIds());
    for (Item item : items) {
      SubjectEntity row = unchangedRow(rows, item);
      if (row == null) {
        continue;
      }
      switch (item.decision()) {
        case SKIP -> markDelivered(row, item, outboxEmpty);
        case WAIT -> postpone(row);
        case WITHHOLD -> {
          row.markDelivered(null);
          if (!row.knownToTracker()) {
            store.subjects().remove(row);
          }
        }
        case RECONCILE -> {
          row.markDelivered(null);
          store.tracker().requestReconciliation(false, item.user().since());
        }
        case SUCCEED -> succeed(store.subjects(), row, item);
        case SEND -> recordResult(store, row, item, results, outboxEmpty);
      }
    }
  }

  private void recordResult(
      TrackerStore store,
      SubjectEntity row,
      Item item,
      Map<String, SubjectResult> results,
      boolean outboxEmpty) {
    PushedSubject subject = Objects.requireNonNull(item.subject());
    SubjectResult result = results.get(subject.state().sub());
    if (result == null) {
      postpone(row);
      return;
    }
    row.answered(result, context.now());
    switch (result.outcome()) {
      // Stale too: the newer state may be a token's, from a node whose clock runs ahead.
      case FAILED, STALE -> postpone(row);
      case INVALID -> {
        LOG.warnf(
            "%s refused the state of user %s: %s",
            statusRecorder.name(),
            LogSanitizer.of(row.userId()),
            LogSanitizer.of(result.problems().toString()));
        row.markDelivered(null);
      }
      case APPLIED, UNCHANGED, NO_ACCOUNT -> {
        store.sessions().forget(row.userId(), subject.endedSessions());
        markDelivered(row, item, outboxEmpty);
        forgetFormerIds(store, item);
        if (subject.state().status() == SubjectState.Status.DELETED && subject.hold().isEmpty()) {
          store.subjects().remove(row);
        }
      }
    }
  }

  /** Leaves the new id due, and the old one not. */
  private static void succeed(SubjectStore subjects, SubjectEntity row, Item item) {
    if (item.desired() instanceof DesiredState.Excluded old && old.successorId() != null) {
      SubjectEntity successor = subjects.findOrAdd(old.successorId());
      successor.succeed(row);
      successor.schedule(Priority.EVENT, item.user().since());
    } else if (item.desired() instanceof DesiredState.Resolved user) {
      subjects.find(user.formerIds()).values().forEach(row::succeed);
    }
  }

  /** If the tracker has not moved their account, the next reconciliation finds them deleted. */
  private static void forgetFormerIds(TrackerStore store, Item item) {
    if (item.desired() instanceof DesiredState.Resolved user && !user.formerIds().isEmpty()) {
      store.sessions().of(user.formerIds()).forEach(store.sessions()::forget);
      store.subjects().find(user.formerIds()).values().forEach(store.subjects()::remove);
    }
  }

  private static void markDelivered(SubjectEntity row, Item item, boolean outboxEmpty) {
    PushedSubject subject = Objects.requireNonNull(item.subject());
    boolean removalsHeld = !subject.hold().isEmpty();
    row.markDelivered(DigestTrust.afterDelivery(subject.digest(), removalsHeld, outboxEmpty));
    if (!removalsHeld) {
      row.setBaseline(item.baseline());
    }
  }

  private void postpone(SubjectEntity row) {
    row.postpone(Backoff.nextAttempt(row.dueSince(), context.now()));
  }

  /** Null if the user was scheduled again in the meantime. They then stay due. */
  private static @Nullable SubjectEntity unchangedRow(Map<String, SubjectEntity> rows, Item item) {
    SubjectEntity row = rows.get(item.user().userId());
    return row != null && row.revision() == item.user().revision() ? row : null;
  }

  public List<String> userIds() {
    return users.stream().map(PendingUser::userId).toList();
  }
}
