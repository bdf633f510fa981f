package org.trackersync.jpa;

import jakarta.persistence.EntityManager;
import jakarta.persistence.Query;
import java.sql.Connection;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.keycloak.connections.jpa.util.JpaUtils;
import org.trackersync.protocol.Json;

/**
 * Finds a tracker's subjects on PostgreSQL with one look into an index for each. Until it has
 * analysed the table, as during a first sync, PostgreSQL takes a tracker for a rare value, and
 * compares all of its rows with every item of an IN list.
 */
record SubjectProbes(EntityManager entities, String trackerId) {
  private static final String BY_USER = "TRACKER_ID = :tracker and USER_ID = wanted.id";

  /** Whether an IN list of these ids could be slow. */
  boolean areNeededFor(Collection<String> ids) {
    return ids.size() > 1
        && entities.callWithConnection(
            (Connection it) -> it.getMetaData().getDatabaseProductName().equals("PostgreSQL"));
  }

  List<SubjectEntity> find(Collection<String> userIds) {
    Query query = entities.createNativeQuery(sql("s.*", BY_USER), SubjectEntity.class);
    return run(query, userIds, SubjectEntity.class);
  }

  /** Rows of user id and 1 if there is a baseline, or else 0. */
  List<Object[]> knownToTrackerAmong(Collection<String> userIds) {
    String sql =
        sql("s.USER_ID, case when s.BASELINE is null then 0 else 1 end", BY_USER)
            + " and s.DISCLOSED";
    return run(entities.createNativeQuery(sql), userIds, Object[].class);
  }

  /** Rows of directory id and user id, for the users who are not in Keycloak's own table. */
  List<Object[]> removedByDirectoryId(Collection<String> directoryIds) {
    String sql =
        sql("s.DIRECTORY_ID, s.USER_ID", "DIRECTORY_ID = wanted.id")
            + " and not exists (select 1 from %s u where u.ID = s.USER_ID)"
                .formatted(table("USER_ENTITY"));
    return run(entities.createNativeQuery(sql), directoryIds, Object[].class);
  }

  // OFFSET keeps the planner from turning the subquery into a join of its own choice.
  private String sql(String columns, String probe) {
    return """
        select %s from json_array_elements_text(cast(:ids as json)) as wanted (id)
        cross join lateral (select * from %s where %s offset 0) as s
        where s.TRACKER_ID = :tracker"""
        .formatted(columns, table("TRACKER_SYNC_SUBJECT"), probe);
  }

  private String table(String name) {
    return JpaUtils.getTableNameForNativeQuery(name, entities);
  }

  private <T> List<T> run(Query query, Collection<String> ids, Class<T> type) {
    List<?> rows =
        query
            .setParameter("ids", Json.write(Set.copyOf(ids)))
            .setParameter("tracker", trackerId)
            .getResultList();
    return rows.stream().map(type::cast).toList();
  }
}
