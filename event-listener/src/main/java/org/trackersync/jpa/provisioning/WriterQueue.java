package org.trackersync.jpa.provisioning;

import jakarta.persistence.EntityManager;
import java.util.List;

/**
 * The pushes that want to write to one tracker, oldest first. Use it with the tracker's row locked.
 */
public record WriterQueue(EntityManager entities, String trackerId) {
  /** Joins the queue unless it is in it, and says whether no other owner is ahead. */
  public boolean tryAcquire(String id, String owner, long now, long expiresAt) {
    List<WriterEntity> queue =
        entities
            .createQuery(
                "select w from TrackerSyncWriter w where w.trackerId = :tracker order by w.position",
                WriterEntity.class)
            .setParameter("tracker", trackerId)
            .getResultList();
    boolean first = true;
    for (WriterEntity writer : queue) {
      if (writer.id.equals(id)) {
        writer.expiresAt = expiresAt;
        return first;
      } else if (writer.expiresAt < now) {
        entities.remove(writer);
      } else {
        first &= writer.owner.equals(owner);
      }
    }
    long position = queue.isEmpty() ? 0 : queue.get(queue.size() - 1).position + 1;
    entities.persist(new WriterEntity(id, trackerId, owner, position, expiresAt));
    return first;
  }

  /** False if the lease has expired, and another push has taken its place. */
  public boolean renew(String id, long expiresAt) {
    return entities
            .createQuery("update TrackerSyncWriter w set w.expiresAt = :expiry where w.id = :id")
            .setParameter("expiry", expiresAt)
            .setParameter("id", id)
            .executeUpdate()
        > 0;
  }

  /** False as for {@link #renew}. */
  public boolean release(String id) {
    return entities
            .createQuery("delete from TrackerSyncWriter w where w.id = :id")
            .setParameter("id", id)
            .executeUpdate()
        > 0;
  }
}
