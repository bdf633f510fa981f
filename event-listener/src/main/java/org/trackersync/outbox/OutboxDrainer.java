package org.trackersync.outbox;

import java.time.Duration;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.keycloak.models.RealmModel;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.DigestTrust;
import org.trackersync.jpa.OutboxEntry;
import org.trackersync.jpa.OutboxEntryEntity;
import org.trackersync.jpa.Priority;
import org.trackersync.jpa.SubjectEntity;
import org.trackersync.jpa.SubjectStore;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.WorkQueue;
import org.trackersync.reader.GroupMembers;
import org.trackersync.reader.StorageProviders;

/**
 * Turns a tracker's outbox entries into users who are due. It never uses the network, so entries do
 * not pile up while the tracker is down.
 *
 * <p>Keycloak invalidates its caches and removes sessions only after the commit. So the node that
 * wrote an entry drains it, once that request has closed.
 */
public final class OutboxDrainer {
  /** After this long an entry's node is taken to have died, and any node may drain it. */
  public static final Duration ORPHANED_AFTER = Duration.ofSeconds(5);

  private static final int BATCH = 500;

  /**
   * What one batch led to.
   *
   * @param queues those that may have work now
   * @param more whether the batch was full
   */
  public record Drained(Set<WorkQueue> queues, boolean more) {
    public static final Drained NOTHING = new Drained(Set.of(), false);
  }

  private final TrackerContext context;
  private final Queue<String> readyIds = new ConcurrentLinkedQueue<>();

  public OutboxDrainer(TrackerContext context) {
    this.context = context;
  }

  /** Call once the request that wrote these entries has closed. */
  public void add(Collection<String> entryIds) {
    readyIds.addAll(entryIds);
  }

  /** Whether this node has committed entries that wait to be drained. */
  public boolean hasReadyEntries() {
    return !readyIds.isEmpty();
  }

  /** Drains a batch. Call with the tracker's row locked. */
  public Drained drain(TrackerStore store) {
    List<String> ids =
        Stream.generate(readyIds::poll).limit(BATCH).takeWhile(Objects::nonNull).toList();
    List<OutboxEntryEntity> rows =
        store.outbox().ready(ids, context.now() - ORPHANED_AFTER.toMillis(), BATCH);
    rows.forEach(row -> apply(store, row));
    return ids.isEmpty() && rows.isEmpty()
        ? Drained.NOTHING
        : new Drained(queuesToWake(store), ids.size() == BATCH || rows.size() == BATCH);
  }

  // A worker that is woken for nothing takes the tracker's lock, and delays the one that has work.
  private Set<WorkQueue> queuesToWake(TrackerStore store) {
    Set<WorkQueue> queues = EnumSet.of(WorkQueue.LOCAL_USERS);
    RealmModel realm = store.session().realms().getRealm(context.realmId());
    if (realm != null && StorageProviders.anyIn(realm)) {
      queues.add(WorkQueue.FEDERATED_USERS);
    }
    if (store.tracker().reconciliationWantedSince() != null) {
      queues.add(WorkQueue.RECONCILIATION);
    }
    return queues;
  }

  private void apply(TrackerStore store, OutboxEntryEntity row) {
    OutboxEntry entry = row.entry();
    SubjectStore subjects = store.subjects();
    switch (entry.kind()) {
      case USER -> {
        SubjectEntity subject = subjects.findOrAdd(entry.targetId());
        // An import raises events too, and what it has lost since an earlier one must be counted.
        if (subject.knownToTracker()) {
          subject.approveState(SubjectEntity.ANY_STATE);
        }
        schedule(subject, row);
      }
      // Only a push removes a row: one may be under way with the state from before. Keycloak also
      // deletes LDAP users by itself, so only an administrator's deletion is approved.
      case REMOVED_USER ->
          subjects.find(entry.targetId()).ifPresent(subject -> scheduleRemoved(subject, row));
      case SIGN_IN -> {
        SubjectEntity subject = subjects.findOrAdd(entry.targetId());
        subject.markKnownToTracker();
        subject.updateDigest(DigestTrust.Event.SIGN_IN);
        scheduleSessionCheck(store, subject, row);
      }
      case SIGN_OUT ->
          subjects
              .find(entry.targetId())
              .filter(SubjectEntity::knownToTracker)
              .ifPresent(subject -> scheduleSessionCheck(store, subject, row));
      case GROUP -> scheduleGroup(store, row);
      case EVERYONE -> store.tracker().requestReconciliation(row.adminNamed(), row.createdAt());
      case SETTINGS -> {
        store.tracker().retryNow();
        store.tracker().requestReconciliation(false, row.createdAt());
      }
    }
    store.outbox().remove(row);
  }

  private static void schedule(SubjectEntity subject, OutboxEntryEntity row) {
    if (row.adminNamed()) {
      subject.release();
    }
    subject.schedule(Priority.EVENT, row.createdAt());
  }

  private static void scheduleRemoved(SubjectEntity subject, OutboxEntryEntity row) {
    if (row.adminNamed()) {
      // Without a baseline, the user counts as deleted even though the directory still has them.
      subject.setBaseline(null);
    }
    schedule(subject, row);
  }

  private static void scheduleSessionCheck(
      TrackerStore store, SubjectEntity subject, OutboxEntryEntity row) {
    store.sessions().watch(subject.userId(), row.entry().sessionId());
    subject.schedule(Priority.EVENT, row.createdAt());
  }

  private static void scheduleGroup(TrackerStore store, OutboxEntryEntity row) {
    GroupMembers members = GroupMembers.of(store, row.entry().targetId());
    if (!members.complete()) {
      store.tracker().requestReconciliation(row.adminNamed(), row.createdAt());
    }
    // LDAP's group sync changes groups too. What that takes away must pass the threshold.
    if (members.complete() || row.adminNamed()) {
      store
          .subjects()
          .findOrAdd(members.userIds())
          .values()
          .forEach(subject -> subject.schedule(Priority.EXISTING_ACCOUNT, row.createdAt()));
    }
  }
}
