package org.trackersync.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycloak.models.KeycloakSession;
import org.trackersync.mapper.DirectoryEntry;

/** The subjects of one tracker. */
public record SubjectStore(EntityManager entities, String trackerId) {
  private static final String OF_TRACKER =
      " from TrackerSyncSubject s where s.trackerId = :tracker";

  private static final String WITHOUT_LOCAL_USER =
      "not exists (select 1 from UserEntity u where u.id = s.userId)";
  private static final String FEDERATED =
      "(s.userId like 'f:%' or s.directoryId is not null or exists (select 1 from UserEntity u where u.id = s.userId and u.federationLink is not null))";

  static Map<String, Backlog> backlogs(KeycloakSession session) {
    return Backlog.byTracker(
        TransactionRunner.entities(session)
            .createQuery(
                "select s.trackerId, count(s), min(s.dueSince), min(s.dueAt) from TrackerSyncSubject s where s.priority >= 0 group by s.trackerId",
                Object[].class));
  }

  static Map<String, Long> heldCounts(KeycloakSession session) {
    return TransactionRunner.entities(session)
        .createQuery(
            "select s.trackerId, count(s) from TrackerSyncSubject s where s.held = true group by s.trackerId",
            Object[].class)
        .getResultList()
        .stream()
        .collect(Collectors.toMap(row -> (String) row[0], row -> (Long) row[1]));
  }

  /** The users, of any tracker, who were last delivered with this directory id. */
  public static List<String> withDirectoryId(KeycloakSession session, String directoryId) {
    return TransactionRunner.entities(session)
        .createQuery(
            "select s.userId from TrackerSyncSubject s where s.directoryId = :id", String.class)
        .setParameter("id", directoryId)
        .getResultList();
  }

  public Optional<SubjectEntity> find(String userId) {
    return Optional.ofNullable(
        entities.find(SubjectEntity.class, new SubjectEntity.Key(trackerId, userId)));
  }

  public SubjectEntity findOrAdd(String userId) {
    return find(userId).orElseGet(() -> add(userId));
  }

  public Map<String, SubjectEntity> find(Collection<String> userIds) {
    Map<String, SubjectEntity> found = new HashMap<>();
    List<SubjectEntity> rows =
        probes().areNeededFor(userIds)
            ? probes().find(userIds)
            : TransactionRunner.forIds(userIds, select("and s.userId in :ids"));
    rows.forEach(subject -> found.put(subject.userId(), subject));
    return found;
  }

  public Map<String, SubjectEntity> findOrAdd(Collection<String> userIds) {
    Map<String, SubjectEntity> subjects = find(userIds);
    userIds.forEach(userId -> subjects.computeIfAbsent(userId, this::add));
    return subjects;
  }

  /** The next batch of a queue at one priority, oldest first, without these users. */
  public List<SubjectEntity> due(WorkQueue queue, Priority priority, long now, Set<String> except) {
    String source =
        switch (queue) {
          case LOCAL_USERS -> " and not " + FEDERATED;
          case FEDERATED_USERS -> " and " + FEDERATED;
          case RECONCILIATION -> "";
        };
    return select("and s.priority = :priority and s.dueAt <= :now" + source + " order by s.dueAt")
        .setParameter("priority", priority.rank())
        .setParameter("now", now)
        .setMaxResults(queue.batchSize() + except.size())
        .getResultList()
        .stream()
        .filter(row -> !except.contains(row.userId()))
        .limit(queue.batchSize())
        .toList();
  }

  /**
   * Those of these users whom the tracker knows, each with whether they have a baseline. It loads
   * no entities, because a reconciliation asks this about every user.
   */
  public Map<String, Boolean> knownToTrackerAmong(Collection<String> userIds) {
    TypedQuery<Object[]> query =
        query(
            "select s.userId, case when s.baseline is null then 0 else 1 end",
            "and s.knownToTracker = true and s.userId in :ids",
            Object[].class);
    List<Object[]> rows =
        probes().areNeededFor(userIds)
            ? probes().knownToTrackerAmong(userIds)
            : TransactionRunner.forIds(userIds, query);
    return rows.stream().collect(Collectors.toMap(row -> (String) row[0], row -> row[1].equals(1)));
  }

  /** The users who are due as one of many, and not for an event of their own. */
  public Backlog bulkBacklog() {
    return Backlog.byTracker(
            query(
                    "select s.trackerId, count(s), min(s.dueSince), min(s.dueAt)",
                    "and s.priority > :event group by s.trackerId",
                    Object[].class)
                .setParameter("event", Priority.EVENT.rank()))
        .getOrDefault(trackerId, Backlog.NONE);
  }

  /** How many users the tracker has answered for since then, and are not due again. */
  public long deliveredSince(long time) {
    return query("select count(s)", "and s.priority is null and s.answeredAt >= :time", Long.class)
        .setParameter("time", time)
        .getSingleResult();
  }

  public boolean anyDue(long now) {
    return !query("select s.userId", "and s.priority >= 0 and s.dueAt <= :now", String.class)
        .setParameter("now", now)
        .setMaxResults(1)
        .getResultList()
        .isEmpty();
  }

  /** The users who were in this group when they were last delivered. */
  public List<String> lastSeenInGroup(String groupId, int limit) {
    return query("select s.userId", "and s.baseline like :group", String.class)
        .setParameter("group", "%" + groupId + "%")
        .setMaxResults(limit)
        .getResultList();
  }

  public List<String> knownToTracker() {
    return query("select s.userId", "and s.knownToTracker = true", String.class).getResultList();
  }

  /** Users that the tracker knows and that are not in Keycloak's own user table. */
  public List<String> knownToTrackerWithoutLocalUser() {
    return query(
            "select s.userId",
            "and s.knownToTracker = true and " + WITHOUT_LOCAL_USER,
            String.class)
        .getResultList();
  }

  /** The directory entry of each of these users who was last delivered with one. */
  public Map<String, DirectoryEntry> directoryEntries(Collection<String> userIds) {
    Map<String, DirectoryEntry> entries = new HashMap<>();
    for (SubjectEntity row : find(userIds).values()) {
      Baseline baseline = row.baseline();
      if (baseline != null && baseline.directoryEntry() != null) {
        entries.put(row.userId(), baseline.directoryEntry());
      }
    }
    return entries;
  }

  /** For each of these directory ids, its users who are no longer in Keycloak's own table. */
  public Map<String, List<String>> removedByDirectoryId(Collection<String> directoryIds) {
    if (directoryIds.isEmpty()) {
      return Map.of();
    }
    TypedQuery<Object[]> query =
        query(
            "select s.directoryId, s.userId",
            "and s.directoryId in :ids and " + WITHOUT_LOCAL_USER,
            Object[].class);
    List<Object[]> rows =
        probes().areNeededFor(directoryIds)
            ? probes().removedByDirectoryId(directoryIds)
            : TransactionRunner.forIds(directoryIds, query);
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> (String) row[0],
                Collectors.mapping(row -> (String) row[1], Collectors.toList())));
  }

  public List<SubjectEntity> held(int first, int max) {
    return select("and s.held = true order by s.userId")
        .setFirstResult(first)
        .setMaxResults(max)
        .getResultList();
  }

  public List<SubjectEntity> held() {
    return held(0, Integer.MAX_VALUE);
  }

  public void remove(SubjectEntity subject) {
    entities.remove(subject);
    // Hibernate inserts before it deletes, which would fail if the subject were added again.
    entities.flush();
  }

  private SubjectProbes probes() {
    return new SubjectProbes(entities, trackerId);
  }

  private SubjectEntity add(String userId) {
    SubjectEntity subject = new SubjectEntity(trackerId, userId);
    entities.persist(subject);
    return subject;
  }

  private TypedQuery<SubjectEntity> select(String condition) {
    return query("select s", condition, SubjectEntity.class);
  }

  private <T> TypedQuery<T> query(String select, String condition, Class<T> type) {
    return entities
        .createQuery(select + OF_TRACKER + " " + condition, type)
        .setParameter("tracker", trackerId);
  }
}
