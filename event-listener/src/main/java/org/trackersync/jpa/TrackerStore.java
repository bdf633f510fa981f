package org.trackersync.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.trackersync.jpa.migration.MigrationStore;
import org.trackersync.jpa.provisioning.LinkStore;
import org.trackersync.jpa.provisioning.WriterQueue;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.ReceiverInfo;

/** One tracker's rows, within one transaction. They may be changed only under the lock. */
public final class TrackerStore {
  private final KeycloakSession session;
  private final EntityManager entities;
  private final TrackerEntity tracker;

  private TrackerStore(KeycloakSession session, String trackerId, LockModeType lock) {
    this.session = session;
    this.entities = TransactionRunner.entities(session);
    TrackerEntity found = entities.find(TrackerEntity.class, trackerId, lock);
    if (found == null) {
      throw new TrackerRemovedException();
    }
    this.tracker = found;
  }

  public static TrackerStore lock(KeycloakSession session, String trackerId) {
    return new TrackerStore(session, trackerId, LockModeType.PESSIMISTIC_WRITE);
  }

  public static TrackerStore read(KeycloakSession session, String trackerId) {
    return new TrackerStore(session, trackerId, LockModeType.NONE);
  }

  /** Stores a new tracker. */
  public static void create(KeycloakSession session, TrackerEntity tracker) {
    TransactionRunner.entities(session).persist(tracker);
    TransactionRunner.entities(session).flush();
  }

  /** What the tracker last said about itself; null until it has answered. */
  public static @Nullable ReceiverInfo receiver(KeycloakSession session, String trackerId) {
    List<String> json =
        TransactionRunner.entities(session)
            .createQuery(
                "select t.receiver from TrackerSyncTracker t where t.id = :id and t.receiver is not null",
                String.class)
            .setParameter("id", trackerId)
            .getResultList();
    return json.isEmpty() ? null : Json.read(json.get(0), ReceiverInfo.class);
  }

  public static List<TrackerEntity> trackers(KeycloakSession session) {
    return TransactionRunner.entities(session)
        .createQuery("select t from TrackerSyncTracker t", TrackerEntity.class)
        .getResultList();
  }

  public KeycloakSession session() {
    return session;
  }

  public TrackerEntity tracker() {
    return tracker;
  }

  public FenceStore fences() {
    return new FenceStore(entities, tracker.realmId());
  }

  public OutboxStore outbox() {
    return new OutboxStore(entities, tracker.id());
  }

  public SubjectStore subjects() {
    return new SubjectStore(entities, tracker.id());
  }

  public SessionStore sessions() {
    return new SessionStore(entities, tracker.id());
  }

  public MigrationStore migrations() {
    return new MigrationStore(entities, tracker.id());
  }

  public LinkStore links() {
    return new LinkStore(entities, tracker.id());
  }

  public WriterQueue writers() {
    return new WriterQueue(entities, tracker.id());
  }

  public Optional<DryRunReport> dryRun(long now) {
    return Optional.ofNullable(entities.find(DryRunEntity.class, tracker.id()))
        .map(run -> run.report().at(now));
  }

  public void dryRun(DryRunReport report) {
    entities.merge(new DryRunEntity(tracker.id(), report));
  }

  public void delete() {
    for (String entity :
        List.of(
            "TrackerSyncMark",
            "TrackerSyncSubject",
            "TrackerSyncSession",
            "TrackerSyncDryRun",
            "TrackerSyncLink",
            "TrackerSyncProposal",
            "TrackerSyncWriter")) {
      entities
          .createQuery("delete from " + entity + " e where e.trackerId = :tracker")
          .setParameter("tracker", tracker.id())
          .executeUpdate();
    }
    migrations().delete();
    entities.remove(tracker);
  }
}
