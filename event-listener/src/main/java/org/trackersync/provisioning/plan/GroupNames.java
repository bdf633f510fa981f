package org.trackersync.provisioning.plan;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.trackersync.connector.Group;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.protocol.SubjectResult;

/** Finds the group that an entitlement means. */
public final class GroupNames {
  private GroupNames() {}

  /** Every group of that name, in any letter case. */
  public static List<Group> named(Desired.Membership membership, Collection<Group> groups) {
    return groups.stream()
        .filter(
            group ->
                NameNormalizer.normalize(group.value(membership.separator()))
                    .equals(membership.value()))
        .distinct()
        .toList();
  }

  /**
   * The groups among which nothing decides; one, if all is well. The group that sync has used goes
   * first, so that nobody can draw its members away by making another of the same name.
   */
  static List<Group> meant(
      Desired.Membership membership, Collection<Group> groups, List<Grant> owned) {
    List<Group> named = named(membership, groups);
    List<Predicate<Group>> preferences =
        List.of(
            group ->
                owned.stream()
                    .map(Grant::group)
                    .anyMatch(used -> used != null && used.id().equals(group.id())),
            group -> group.project() == null && group.name().equals(membership.value()),
            // Only a group path or an alias can put the separator in a project, so that split is
            // meant.
            group ->
                isIn(group, membership)
                    && String.valueOf(membership.project()).contains(membership.separator()));
    return preferences.stream()
        .map(preference -> named.stream().filter(preference).toList())
        .filter(preferred -> preferred.size() == 1)
        .findFirst()
        .orElse(named);
  }

  static SubjectResult.Problem unknown(Desired.Membership membership, Collection<Group> groups) {
    String value = membership.value();
    return groups.stream()
        .filter(group -> group.project() != null)
        .map(group -> NameNormalizer.normalize(String.valueOf(group.project())))
        .filter(project -> value.startsWith(project + membership.separator()))
        .max(Comparator.comparingInt(String::length))
        .map(
            project ->
                new SubjectResult.Problem(
                    "unknown_role",
                    value,
                    "The organisation %s has no team named %s."
                        .formatted(
                            project,
                            value.substring(project.length() + membership.separator().length()))))
        .orElseGet(
            () ->
                new SubjectResult.Problem(
                    "unknown_project",
                    value,
                    "There is no organisation named %s.".formatted(membership.project())));
  }

  private static boolean isIn(Group group, Desired.Membership membership) {
    String project = group.project();
    return project != null && NameNormalizer.normalize(project).equals(membership.project());
  }
}
