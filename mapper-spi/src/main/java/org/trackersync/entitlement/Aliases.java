package org.trackersync.entitlement;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Aliases of projects or roles, each written as {@code name in Keycloak=name in the tracker}. */
public final class Aliases {
  private final Map<String, String> targets;

  private Aliases(Map<String, String> targets) {
    this.targets = targets;
  }

  public static Aliases ofProjects(List<String> entries, ProjectNames names) {
    return parse(entries, NameNormalizer::normalizeProject, names::accepts, names.reason());
  }

  public static Aliases ofRoles(List<String> entries) {
    return parse(
        entries,
        NameNormalizer::normalize,
        RuleResult::isUsableName,
        RejectedValue.Reason.INVALID_NAME);
  }

  private static Aliases parse(
      List<String> entries,
      UnaryOperator<String> normalize,
      Predicate<String> usable,
      RejectedValue.Reason unusable) {
    Map<String, String> targets = new HashMap<>();
    for (String entry : entries) {
      String[] halves = entry.split("=", -1);
      if (halves.length != 2 || NameNormalizer.trim(halves[0]).isEmpty()) {
        throw new InvalidSettingException(
            "\"%s\" is not one alias. Write each in a row of its own, as in dev=Developer."
                .formatted(entry));
      }
      String from = normalize.apply(halves[0]);
      String to = normalize.apply(halves[1]);
      if (!usable.test(to)) {
        throw new InvalidSettingException(
            "\"%s\" cannot be used. %s".formatted(entry, unusable.message()));
      }
      String earlier = targets.put(from, to);
      if (earlier != null && !earlier.equals(to)) {
        throw new InvalidSettingException(
            "\"%s\" stands for both \"%s\" and \"%s\".".formatted(from, earlier, to));
      }
    }
    return new Aliases(targets);
  }

  /** Applied once: an alias of an alias is not followed. */
  String apply(String normalName) {
    return targets.getOrDefault(normalName, normalName);
  }
}
