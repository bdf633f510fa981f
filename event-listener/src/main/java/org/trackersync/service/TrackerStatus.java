package org.trackersync.service;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerSnapshot;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.LowerCaseJsonEnum;
import org.trackersync.reader.SettingsWarning;
import org.trackersync.reader.TrackerSettings;

/**
 * Whether a tracker is being served. Times are milliseconds since 1970.
 *
 * @param kind the id of a {@link TrackerKind}
 * @param backlog users whose change waits to be delivered
 * @param progress null unless a change to many users is being delivered
 * @param reconciling whether a reconciliation is due or running
 * @param held users whose removals wait for approval
 * @param problems people with unresolved problems, as the tracker last said
 * @param awaitingSetup whether the tracker has never succeeded, and has no provider or
 *     authentication source for this realm
 * @param lastError stays after a recovery
 * @param refusedSince since when the tracker has refused this Keycloak installation
 * @param warnings the messages of {@code notices}
 * @param notices what is wrong with the set-up, although pushes may get through
 */
public record TrackerStatus(
    String id,
    String clientId,
    String kind,
    String address,
    State status,
    long backlog,
    long backlogAgeMillis,
    @Nullable SyncProgress progress,
    boolean reconciling,
    long held,
    long problems,
    boolean awaitingSetup,
    @Nullable Long lastSuccessAt,
    TrackerEntity.@Nullable LastError lastError,
    @Nullable Long retryAt,
    @Nullable Long lastReconciledAt,
    @Nullable Long nextReconcileAt,
    @Nullable Long refusedSince,
    List<String> warnings,
    List<SettingsWarning> notices) {
  private static final Duration BEHIND_AFTER = Duration.ofSeconds(5);

  /** The first that applies. */
  public enum State implements LowerCaseJsonEnum {
    PAUSED,
    FAILING,
    HELD,
    BEHIND,
    HEALTHY
  }

  static TrackerStatus of(
      KeycloakSession session,
      TrackerSettings settings,
      List<SettingsWarning> notices,
      TrackerSnapshot snapshot,
      long now) {
    TrackerEntity tracker = snapshot.tracker();
    return new TrackerStatus(
        tracker.id(),
        settings.client().getClientId(),
        settings.sync().kind().id(),
        settings.sync().address(),
        state(snapshot, now),
        snapshot.backlog(),
        snapshot.lag(now).toMillis(),
        SyncProgress.of(session, snapshot, now),
        tracker.dueReconciliation(now).isPresent(),
        snapshot.held(),
        tracker.problems(),
        tracker.awaitingSetup(),
        tracker.lastSuccessAt(),
        tracker.lastError(),
        tracker.failures() > 0 ? Long.valueOf(Math.max(now, tracker.retryAt())) : null,
        tracker.lastReconciledAt(),
        tracker.nextReconciliationAt(),
        tracker.refusedSince(),
        notices.stream().map(SettingsWarning::message).toList(),
        notices);
  }

  private static State state(TrackerSnapshot snapshot, long now) {
    TrackerEntity tracker = snapshot.tracker();
    if (tracker.paused()) {
      return State.PAUSED;
    }
    if (tracker.failing()) {
      return State.FAILING;
    }
    if (snapshot.held() > 0) {
      return State.HELD;
    }
    return tracker.lastSuccessAt() == null || snapshot.lag(now).compareTo(BEHIND_AFTER) > 0
        ? State.BEHIND
        : State.HEALTHY;
  }
}
