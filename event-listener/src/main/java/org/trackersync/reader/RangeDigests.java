package org.trackersync.reader;

import jakarta.persistence.Query;
import jakarta.persistence.TypedQuery;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.userprofile.UserProfileProvider;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.SubjectRange;

/**
 * Digests, for each range of user ids, every row from which the users' states are built, and what
 * is on record of their delivery. It reads the rows themselves, so it also notices an edit made
 * straight in the database. Whatever {@link StateReader} comes to read must be added here.
 */
public final class RangeDigests {
  /** Some drivers hold a whole result in memory. */
  private static final int USERS_AT_A_TIME = 20_000;

  private static final int FETCH_SIZE = 1_000;

  // Sums, because the database promises no order.
  private final Map<String, long[]> sums = new HashMap<>();
  private final MessageDigest sha256 = sha256();
  private long shared;
  private @Nullable String after;

  public RangeDigests() {
    SubjectRange.ALL.forEach(range -> sums.put(range, new long[1]));
  }

  /** Whether the tables alone decide on each state, and a subject's range is that of its user. */
  public static boolean applyTo(KeycloakSession session, TrackerSettings settings) {
    return !StorageProviders.anyIn(settings.realm())
        && !SubjectIds.of(session, settings).pairwise();
  }

  /** Reads the next users, and says whether there may be more. */
  public boolean addPage(KeycloakSession session, TrackerSettings settings) {
    var reader = new StateReader(session, settings);
    BulkQuery bulk = new BulkQuery(TransactionRunner.entities(session));
    if (after == null) {
      addShared(session, settings, bulk);
    }
    String realm = settings.realm().getId();
    String tracker = settings.client().getId();
    var page = new Page(bulk, reader.localUsers().idAt(after, USERS_AT_A_TIME));
    page.add(
        """
        select u.id, u.username, u.email, u.firstName, u.lastName, u.emailVerified, u.enabled,
          u.notBefore, u.federationLink, u.serviceAccountClientLink
        from UserEntity u where u.realmId = :owner""",
        "u.id",
        realm);
    page.add(
        "select m.user.id, m.roleId from UserRoleMappingEntity m where m.user.realmId = :owner",
        "m.user.id",
        realm);
    page.add(
        "select m.user.id, m.groupId, m.membershipType from UserGroupMembershipEntity m where m.user.realmId = :owner",
        "m.user.id",
        realm);
    Set<String> names = reader.localUsers().attributeNames();
    if (!names.isEmpty()) {
      stream(
          page.query(
                  "select a.user.id, a.name, a.value, a.longValue from UserAttributeEntity a where a.user.realmId = :owner and a.name in :names",
                  "a.user.id",
                  realm)
              .setParameter("names", names),
          this::addToRange);
    }
    // The revision grows with each change, so one that is undone again still shows.
    page.add(
        """
        select s.userId, s.knownToTracker, s.revision, s.held, case when s.baseline is null then 0 else 1 end
        from TrackerSyncSubject s where s.trackerId = :owner""",
        "s.userId",
        tracker);
    page.add(
        "select s.userId, s.sessionId from TrackerSyncSession s where s.trackerId = :owner",
        "s.userId",
        tracker);
    after = page.last;
    return after != null;
  }

  /** By range, once every page is added. */
  public Map<String, String> digests() {
    Map<String, String> digests = new HashMap<>();
    sums.forEach((range, sum) -> digests.put(range, shared + " " + sum[0]));
    return digests;
  }

  /** What can change anyone's state. */
  private void addShared(KeycloakSession session, TrackerSettings settings, BulkQuery bulk) {
    RealmModel realm = settings.realm();
    shared +=
        hash(
            settings.digest(),
            Json.digest(settings.mappers().stream().map(mapper -> mapper.getConfig()).toList()),
            settings.client().getClientId(),
            realm.isOrganizationsEnabled(),
            // It says which attributes users can edit, and those grant nothing.
            Json.digest(session.getProvider(UserProfileProvider.class).getConfiguration()));
    var rows = new RealmRows(bulk.entities(), realm.getId());
    rows.all().forEach(query -> stream(query, row -> shared += hash(row)));
    stream(rows.organizations(), row -> shared += hash(row));
  }

  private void addToRange(Object[] row) {
    long[] sum = sums.get(SubjectRange.of((String) row[0]));
    if (sum != null) {
      sum[0] += hash(row);
    }
  }

  private long hash(@Nullable Object... values) {
    for (Object value : values) {
      // No UTF-8 text has either byte, so they keep the values apart.
      if (value != null) {
        sha256.update(value.toString().getBytes(StandardCharsets.UTF_8));
      }
      sha256.update((byte) (value == null ? 0xFE : 0xFF));
    }
    return ByteBuffer.wrap(sha256.digest()).getLong();
  }

  private static void stream(Query query, Consumer<Object[]> visitor) {
    try (Stream<?> rows = query.setHint("org.hibernate.fetchSize", FETCH_SIZE).getResultStream()) {
      rows.map(Object[].class::cast).forEach(visitor);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The user ids from the last page's end up to {@code last}, or to the end if that is null. */
  private final class Page {
    private final BulkQuery bulk;
    private final @Nullable String last;

    Page(BulkQuery bulk, @Nullable String last) {
      this.bulk = bulk;
      this.last = last;
    }

    void add(String select, String userId, String owner) {
      stream(query(select, userId, owner), RangeDigests.this::addToRange);
    }

    TypedQuery<Object[]> query(String select, String userId, String owner) {
      TypedQuery<Object[]> query =
          bulk.entities()
              .createQuery(
                  select
                      + (after == null ? "" : " and " + userId + " > :after")
                      + (last == null ? "" : " and " + userId + " <= :last"),
                  Object[].class);
      if (after != null) {
        query.setParameter("after", after);
      }
      if (last != null) {
        query.setParameter("last", last);
      }
      return query.setParameter("owner", owner);
    }
  }
}
