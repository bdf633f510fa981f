package org.trackersync.jpa;

import java.util.List;

/**
 * A tracker's work is split into queues, each with its own worker and lease, so that a slow
 * directory or a long reconciliation delays no revocation.
 */
public enum WorkQueue {
  /** Users who are read from Keycloak's database alone. */
  LOCAL_USERS(32),
  /** Users of a storage provider. A batch is small, because each user is a call to the provider. */
  FEDERATED_USERS(8),
  /** Reconciliations, and the new accounts that they find. */
  RECONCILIATION(32);

  private final int batchSize;

  WorkQueue(int batchSize) {
    this.batchSize = batchSize;
  }

  /** The most users in one push. A revocation may have to wait for one push of its queue. */
  public int batchSize() {
    return batchSize;
  }

  /**
   * The most bulk pushes at a time, for a tracker that takes them side by side. Each keeps one of
   * its processes busy, and its users need some too.
   */
  public int lanes() {
    return this == FEDERATED_USERS ? 1 : 2;
  }

  /** What this queue's worker pushes, most urgent first. */
  public List<Priority> priorities() {
    return this == RECONCILIATION
        ? List.of(Priority.NEW_ACCOUNT)
        : List.of(Priority.EVENT, Priority.EXISTING_ACCOUNT);
  }
}
