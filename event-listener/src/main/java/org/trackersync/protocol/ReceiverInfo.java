package org.trackersync.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a tracker says about itself with each answer.
 *
 * @param features the optional parts of the wire format that it has
 * @param scopes those that it requests at sign-in; null if it does not say
 * @param claims those from which it reads roles, groups and the administrator flag
 * @param settings changes whenever a setting does that decides on access
 */
public record ReceiverInfo(
    List<String> features,
    @Nullable List<String> scopes,
    List<String> claims,
    @Nullable String settings) {

  /** Stands for a tracker that says nothing, as the plugin of 0.1.0 does. */
  public static final ReceiverInfo NONE = new ReceiverInfo(List.of(), null, List.of(), null);

  public ReceiverInfo {
    features = Json.orEmpty(features);
    claims = Json.orEmpty(claims);
  }

  public boolean checksFences() {
    return features.contains("fence");
  }

  /** Whether it answers {@link TrackerClient#rangeDigests}. */
  public boolean digestsRanges() {
    return features.contains("ranges");
  }

  public boolean readsEmptyClaims() {
    return features.contains("empty_claims");
  }

  /** Whether states are to carry {@link Entitlements}. */
  public boolean readsEntitlements() {
    return features.contains("entitlements");
  }

  public boolean listsDisabledUsers() {
    return features.contains("disabled_profile");
  }

  /** Whether it reports its accounts, their problems and its projects' members. */
  public boolean reports() {
    return features.contains("reports");
  }

  /** Whether it gains from several pushes at a time, and orders those of one subject itself. */
  public boolean takesParallelPushes() {
    return features.contains("parallel_pushes");
  }
}
