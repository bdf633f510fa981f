package org.trackersync.reader;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.LDAPConstants;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.models.light.LightweightUserAdapter;
import org.keycloak.storage.StorageId;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.jpa.Baseline;
import org.trackersync.jpa.SubjectStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.ReceiverInfo;
import org.trackersync.protocol.SubjectState;
import org.trackersync.protocol.SubjectState.Status;

/**
 * Reads the desired state of a tracker's users, within one session. Use a new one for each page of
 * users, so that its memory does not grow with the realm's roles and groups.
 */
public final class StateReader {
  private final KeycloakSession session;
  private final TrackerSettings settings;
  private final JpaDirectory directory;
  private final ClaimsBuilder claims;
  private final SubjectIds subjectIds;
  private final JpaUserReader localUsers;
  private final FederatedUserReader federatedUsers;

  public StateReader(KeycloakSession session, TrackerSettings settings) {
    BulkQuery query = new BulkQuery(TransactionRunner.entities(session));
    this.session = session;
    this.settings = settings;
    this.directory = new JpaDirectory(query);
    this.claims = new ClaimsBuilder(session, settings, directory);
    this.subjectIds = SubjectIds.of(session, settings);
    this.localUsers = new JpaUserReader(query, settings.realm(), attributesToRead());
    this.federatedUsers = new FederatedUserReader(session, settings.realm());
    directory.loadRoles(claims.scopeRoleIds());
  }

  /** One state for each id, in their order. */
  public List<DesiredState> read(List<String> userIds) {
    return read(userIds, localUsers.read(userIds));
  }

  /**
   * The same, but it asks a directory for many users at once. For comparing and counting: what is
   * pushed is always read one user at a time, as Keycloak reads it.
   */
  public List<DesiredState> readMany(List<String> userIds) {
    Map<String, JpaUserReader.User> rows = localUsers.read(userIds);
    federatedUsers.prefetch(rows.values());
    return read(userIds, rows);
  }

  private List<DesiredState> read(List<String> userIds, Map<String, JpaUserReader.User> rows) {
    var reimported = new ReimportedUsers(subjects(), localUsers, federatedUsers);
    Map<String, DesiredState.Imported> origins = reimported.origins(rows);
    Map<String, UserLookupResult> missing =
        hasStorageProviders()
            ? reimported.find(userIds.stream().filter(id -> !rows.containsKey(id)).toList())
            : Map.of();
    List<UserLookupResult> lookups = new ArrayList<>();
    for (String id : userIds) {
      UserLookupResult lookup = missing.containsKey(id) ? missing.get(id) : find(id, rows.get(id));
      if (lookup instanceof UserLookupResult.AwaitingImport awaiting) {
        origins.put(id, new DesiredState.Imported(awaiting.entry(), true, List.of()));
        lookup = awaiting.found();
      }
      lookups.add(lookup);
    }
    directory.load(
        lookups.stream()
            .filter(UserLookupResult.Found.class::isInstance)
            .map(found -> ((UserLookupResult.Found) found).user())
            .toList());
    settings.requireStillExists(session);
    return IntStream.range(0, userIds.size())
        .mapToObj(
            i ->
                desiredState(
                    userIds.get(i),
                    rows.get(userIds.get(i)),
                    lookups.get(i),
                    origins.get(userIds.get(i))))
        .toList();
  }

  /**
   * Those of these users whom Keycloak's own tables have, as stored there. For a review of users
   * whose storage provider is switched off; never for a push.
   */
  public List<DesiredState> readStored(List<String> userIds) {
    List<JpaUserReader.User> rows =
        localUsers.read(userIds).values().stream().filter(row -> !row.serviceAccount()).toList();
    directory.load(rows.stream().map(row -> row.found().user()).toList());
    return rows.stream()
        .map(row -> desiredState(row.found().user().id(), row, row.found(), null))
        .toList();
  }

  /** What to remember of a state that has been delivered; null unless the user is active. */
  public @Nullable Baseline baseline(DesiredState.Resolved desired) {
    DesiredState.Account account = desired.account();
    return account == null || !account.enabled()
        ? null
        : Baseline.of(
            desired.state().digest(),
            account.user(),
            claims.grantingAttributes(),
            account.directoryEntry());
  }

  /** The subjects whose account is to pass to this user. */
  public List<String> replacedSubs(DesiredState.Resolved desired) {
    return desired.formerIds().stream().map(this::sub).toList();
  }

  /**
   * The state that this user would have under today's roles and groups, had they stayed enabled and
   * lost none of their own memberships since the baseline. What even that state takes away follows
   * from a change to a role, group or organisation.
   *
   * @return {@code desired.state()} itself if the user has lost nothing through their own data;
   *     null if there is no telling
   */
  public @Nullable SubjectState withoutOwnLosses(
      DesiredState.Resolved desired, @Nullable Baseline baseline) {
    DesiredState.Account account = desired.account();
    if (account == null) {
      return null;
    }
    if (account.lockedByOrganization()) {
      return desired.state();
    }
    if (baseline == null) {
      return account.enabled() && desired.formerIds().isEmpty() ? desired.state() : null;
    }
    if (baseline.digest().equals(desired.state().digest())) {
      return desired.state();
    }
    UserSnapshot restored = baseline.restore(account.user());
    directory.load(List.of(restored));
    ClaimsBuilder.Result result = claims.build(restored, account.directoryEntry());
    boolean lostNothing =
        account.enabled()
            && account.resolved().entitlements().containsAll(result.entitlements().entitlements());
    return lostNothing ? desired.state() : activeState(desired.userId(), result, null);
  }

  /** Those in Keycloak's own table. */
  public long countUsers() {
    return localUsers.count();
  }

  public boolean hasStorageProviders() {
    return StorageProviders.anyIn(settings.realm());
  }

  public String sub(String userId) {
    return subjectIds.sub().apply(userId);
  }

  /** The reverse of {@link #sub}. A pairwise one is found only among the users on record. */
  public Map<String, String> userIdsBySub(Collection<String> subs) {
    Set<String> wanted = Set.copyOf(subs);
    Collection<String> userIds = subIsUserId() ? wanted : subjects().knownToTracker();
    Map<String, String> bySub = new HashMap<>();
    for (String userId : userIds) {
      String sub = sub(userId);
      if (wanted.contains(sub)) {
        bySub.put(sub, userId);
      }
    }
    return bySub;
  }

  /** Whether a {@code sub} is the user's id, as it is without a pairwise mapper. */
  public boolean subIsUserId() {
    return !subjectIds.pairwise();
  }

  /** Those of a user's sessions that Keycloak no longer has. The user must have been read here. */
  public List<String> endedSessions(DesiredState.Resolved desired, Collection<String> sessionIds) {
    DesiredState.Account account = desired.account();
    if (account == null || (account.imported() != null && account.imported().awaitingImport())) {
      return List.copyOf(sessionIds);
    }
    // Loading a session looks its user up, and Keycloak then deletes a user whom the provider does
    // not show. An enabled user has just been shown, and a lock ends the others' sessions anyway.
    if (account.federated() && !account.enabled()) {
      return List.of();
    }
    return sessionIds.stream().filter(id -> !isOpen(id, desired.state())).toList();
  }

  /** Those of these local users who have a session that Keycloak no longer has. */
  public List<String> withEndedSessions(Map<String, List<String>> sessionsByUser) {
    // Only an offline session needs its user's state.
    List<String> doubtful =
        sessionsByUser.entrySet().stream()
            .filter(user -> !user.getValue().stream().allMatch(this::isOnline))
            .map(Map.Entry::getKey)
            .toList();
    return doubtful.isEmpty()
        ? doubtful
        : read(doubtful).stream()
            .filter(
                state ->
                    state instanceof DesiredState.Resolved user
                        && !endedSessions(
                                user, sessionsByUser.getOrDefault(user.userId(), List.of()))
                            .isEmpty())
            .map(DesiredState::userId)
            .toList();
  }

  /** The tracker claims for these memberships, under the roles and groups in the database. */
  Map<String, Object> trackerClaims(UserSnapshot user) {
    directory.load(List.of(user));
    return claims.trackerClaims(user);
  }

  JpaUserReader localUsers() {
    return localUsers;
  }

  FederatedUserReader federatedUsers() {
    return federatedUsers;
  }

  private Set<String> attributesToRead() {
    Set<String> names = new HashSet<>(claims.userAttributes());
    if (hasStorageProviders()) {
      names.add(LDAPConstants.LDAP_ID);
    }
    return names;
  }

  private SubjectStore subjects() {
    return new SubjectStore(TransactionRunner.entities(session), settings.client().getId());
  }

  private boolean isOnline(String sessionId) {
    return session.sessions().getUserSession(settings.realm(), sessionId) != null;
  }

  private boolean isOpen(String sessionId, SubjectState state) {
    RealmModel realm = settings.realm();
    if (isOnline(sessionId)) {
      return true;
    }
    // A sign-in with offline_access has only an offline session. Signing out everywhere leaves
    // that stored, but void.
    UserSessionModel offline = session.sessions().getOfflineUserSession(realm, sessionId);
    long signedOutAt =
        Math.max(realm.getNotBefore() * 1000L, Objects.requireNonNullElse(state.signedOutAt(), 0L));
    return offline != null && offline.getStarted() * 1000L > signedOutAt;
  }

  private UserLookupResult find(String id, JpaUserReader.@Nullable User row) {
    if (row == null) {
      if (LightweightUserAdapter.isLightweightUser(id)) {
        return new UserLookupResult.Excluded();
      }
      return StorageId.isLocalStorage(id)
          ? new UserLookupResult.Gone()
          : federatedUsers.external(id);
    }
    if (row.serviceAccount()) {
      return new UserLookupResult.Excluded();
    }
    if (row.lockedByOrganization()) {
      return row.found().disabled();
    }
    String provider = row.federationLink();
    return provider == null ? row.found() : federatedUsers.imported(row.found(), provider);
  }

  private DesiredState desiredState(
      String id,
      JpaUserReader.@Nullable User row,
      UserLookupResult lookup,
      DesiredState.@Nullable Imported imported) {
    if (lookup instanceof UserLookupResult.Found found) {
      ClaimsBuilder.Result result =
          claims.build(found.user(), imported == null ? null : imported.entry());
      ReceiverInfo receiver = settings.receiver();
      Long signedOutAt = found.notBefore() > 0 ? Long.valueOf(found.notBefore() * 1000L) : null;
      return new DesiredState.Resolved(
          id,
          found.enabled()
              ? activeState(id, result, signedOutAt)
              : new SubjectState(sub(id), Status.DISABLED, Map.of(), signedOutAt),
          new DesiredState.Account(
              found.user(),
              found.enabled(),
              result.entitlements(),
              row == null || row.federationLink() != null,
              row != null && row.lockedByOrganization(),
              imported,
              !found.enabled() && receiver != null && receiver.listsDisabledUsers()));
    }
    if (lookup instanceof UserLookupResult.Reimported reimported) {
      return new DesiredState.Excluded(id, reimported.successorId());
    }
    if (lookup instanceof UserLookupResult.Gone) {
      return new DesiredState.Resolved(
          id, new SubjectState(sub(id), Status.DELETED, Map.of(), null), null);
    }
    return lookup instanceof UserLookupResult.Failed failed
        ? new DesiredState.LookupFailed(id, failed.why())
        : new DesiredState.Excluded(id);
  }

  private SubjectState activeState(
      String userId, ClaimsBuilder.Result result, @Nullable Long signedOutAt) {
    return new SubjectState(
        sub(userId), Status.ACTIVE, result.claims(), result.emptyClaims(), signedOutAt);
  }
}
