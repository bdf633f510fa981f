package org.trackersync.reconcile;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The ranges of subjects in which Keycloak and a tracker were found to agree, each with what both
 * databases held then. It lives in one worker's memory: without it, everyone is compared.
 */
public final class SettledRanges {
  /** A limit on the harm from anything that decides on access and is in neither digest. */
  private static final Duration TRUSTED_FOR = Duration.ofDays(1);

  /** The digests of what each side's database holds for one range. */
  record Digests(String local, String remote) {}

  /** One range in which nothing differed, and when its comparison ended. */
  record Settled(Digests digests, long activeAccounts, long comparedAt) {}

  private final Map<String, Settled> byRange = new HashMap<>();

  /**
   * Empty unless both sides still hold what they held when they agreed.
   *
   * @param wantedSince the time of the oldest change that the run answers. A change made during the
   *     comparison may have been undone and made again, which equal digests would hide
   */
  Optional<Settled> find(String range, Digests digests, long wantedSince, long now) {
    return Optional.ofNullable(byRange.get(range))
        .filter(settled -> settled.digests().equals(digests))
        .filter(settled -> settled.comparedAt() < wantedSince)
        .filter(settled -> Math.abs(now - settled.comparedAt()) < TRUSTED_FOR.toMillis());
  }

  void replaceAll(Map<String, Settled> settled) {
    byRange.clear();
    byRange.putAll(settled);
  }
}
