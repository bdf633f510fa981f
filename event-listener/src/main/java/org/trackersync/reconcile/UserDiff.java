package org.trackersync.reconcile;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trackersync.jpa.Baseline;
import org.trackersync.protocol.Inventory;

/**
 * One user whom the tracker knows or should know, compared with what it has.
 *
 * @param digest of the desired state
 * @param remote the tracker's entry, if it has one
 * @param sessionEnded whether the tracker has a session that Keycloak no longer has
 * @param unwatchedSessions open in the tracker, but not on record here
 * @param named whether all that the user may lose follows from a change that an administrator named
 * @param baseline to store if the user has none
 * @param formerIds under which the tracker may have the user's account
 */
record UserDiff(
    String userId,
    String digest,
    boolean deleted,
    Inventory.@Nullable Entry remote,
    boolean sessionEnded,
    List<String> unwatchedSessions,
    boolean named,
    @Nullable Baseline baseline,
    List<String> formerIds) {

  /** What a reconciliation does about a user. */
  enum Action {
    NONE,
    /** Wait until it is known how many users would lose access. */
    COUNT_REMOVALS,
    PUSH_EXISTING_ACCOUNT,
    PUSH_NEW_ACCOUNT
  }

  boolean differs() {
    return remote == null || !digest.equals(remote.digest()) || !formerIds.isEmpty();
  }

  /** Whether there is nothing to do about the user. */
  boolean agrees() {
    return !differs() && !sessionEnded && unwatchedSessions.isEmpty();
  }

  /** Whether a push could take access away. */
  boolean mayLoseAccess() {
    return !formerIds.isEmpty() || (differs() && remote != null && remote.active());
  }

  Action action(boolean awaitingApproval) {
    // A held user's account may have moved to their new id since the inventory was read.
    if (mayLoseAccess() || (awaitingApproval && remote == null)) {
      return named && !awaitingApproval ? Action.PUSH_EXISTING_ACCOUNT : Action.COUNT_REMOVALS;
    }
    if (sessionEnded) {
      return Action.PUSH_EXISTING_ACCOUNT;
    }
    return differs() ? Action.PUSH_NEW_ACCOUNT : Action.NONE;
  }
}
