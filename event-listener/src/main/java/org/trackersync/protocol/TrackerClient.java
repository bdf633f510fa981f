package org.trackersync.protocol;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that the engine needs of a tracker. A client outlives the session that created it, so that no
 * transaction waits for the network. Every call may throw a {@link DeliveryException} that names
 * the cause.
 */
public interface TrackerClient {
  /** Applies the states, and returns the results by {@code sub}. */
  Map<String, SubjectResult> push(List<PushedSubject> subjects);

  /** Returns what {@link #push} would, and changes nothing. */
  Map<String, SubjectResult> dryRun(List<PushedSubject> subjects);

  /**
   * Reads a page of the subjects that the tracker knows.
   *
   * @param asOf tells the tracker that every difference from this time on will be pushed; null for
   *     later pages and for dry runs
   */
  Inventory inventory(@Nullable String after, @Nullable Long asOf);

  /** The same, but the tracker may leave out subjects of the {@link SubjectRange}s to skip. */
  default Inventory inventory(@Nullable String after, @Nullable Long asOf, Set<String> skip) {
    return inventory(after, asOf);
  }

  /**
   * For each {@link SubjectRange}, a digest that changes whenever an inventory entry would that
   * skipping the range leaves out. Empty if the tracker has none.
   *
   * @param asOf as for an inventory
   */
  default Map<String, String> rangeDigests(@Nullable Long asOf) {
    return Map.of();
  }

  Catalog catalog();

  /** Only for a tracker that {@link ReceiverInfo#reports}. */
  ReportClient reports();

  MigrationClient migration();

  /** Checks that the tracker would accept a push from this Keycloak. */
  PingResponse ping();

  /** Makes the tracker accept this Keycloak installation, and refuse the one it has followed. */
  void takeOver();
}
