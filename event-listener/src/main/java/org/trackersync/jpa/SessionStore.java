package org.trackersync.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The Keycloak sessions that one tracker may rely on. */
public record SessionStore(EntityManager entities, String trackerId) {

  /** Session ids by user id. Users without a session are left out. */
  public Map<String, List<String>> of(Collection<String> userIds) {
    TypedQuery<Object[]> query =
        entities
            .createQuery(
                "select s.userId, s.sessionId from TrackerSyncSession s where s.trackerId = :tracker and s.userId in :ids",
                Object[].class)
            .setParameter("tracker", trackerId);
    return TransactionRunner.forIds(userIds, query).stream()
        .collect(
            Collectors.groupingBy(
                row -> (String) row[0],
                Collectors.mapping(row -> (String) row[1], Collectors.toList())));
  }

  /** A page of the users who have a session. */
  public List<String> userIdsAfter(@Nullable String after, int limit) {
    TypedQuery<String> query =
        entities.createQuery(
            "select distinct s.userId from TrackerSyncSession s where s.trackerId = :tracker"
                + (after == null ? "" : " and s.userId > :after")
                + " order by s.userId",
            String.class);
    if (after != null) {
      query.setParameter("after", after);
    }
    return query.setParameter("tracker", trackerId).setMaxResults(limit).getResultList();
  }

  public void watch(String userId, String sessionId) {
    entities.merge(new SessionEntity(trackerId, userId, sessionId));
  }

  public void forget(String userId, List<String> sessionIds) {
    for (List<String> chunk : TransactionRunner.chunks(sessionIds)) {
      entities
          .createQuery(
              "delete from TrackerSyncSession s where s.trackerId = :tracker and s.userId = :user and s.sessionId in :ids")
          .setParameter("tracker", trackerId)
          .setParameter("user", userId)
          .setParameter("ids", chunk)
          .executeUpdate();
    }
  }
}
