package org.trackersync.admin.review;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.GrantPathStep;
import org.trackersync.entitlement.RejectedValue;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.protocol.Catalog;

/** What Keycloak grants, sorted into the tracker's projects and what matches nothing there. */
public final class ProjectGrantsReport {
  /**
   * One of the tracker's projects. Holders are enabled users, and absent if users may not be
   * viewed.
   *
   * @param roles those that something in Keycloak grants here
   */
  public record Project(
      String identifier, String name, @Nullable Integer holders, List<Granted> roles) {}

  /** A role in a project, under the tracker's name for it. */
  public record Granted(String name, @Nullable Integer holders) {}

  /**
   * A value that gives nothing.
   *
   * @param missing the name that the tracker lacks, or has several of; absent for a value that the
   *     resolver dropped
   * @param chains one place in Keycloak that it comes from
   */
  public record Unmatched(
      String value,
      String code,
      @Nullable String missing,
      @Nullable String nearest,
      @Nullable Integer holders,
      List<List<GrantStepRepresentation>> chains) {}

  private static final String UNKNOWN_PROJECT = "unknown_project";
  private static final String UNKNOWN_ROLE = "unknown_role";
  private static final String UNKNOWN_GROUP = "unknown_group";
  private static final String AMBIGUOUS_NAME = "ambiguous_name";

  private final CatalogIndex catalogIndex;
  private final @Nullable HolderFinder holders;
  private final long asOf;
  private final int unread;
  private final Map<String, Optional<String>> trackerRoles = new HashMap<>();
  private final Map<String, Map<String, List<Entitlement>>> byProjectAndRole = new HashMap<>();
  private final List<Entry> unmatched = new ArrayList<>();

  /**
   * An unmatched value, not yet counted. It is either an entitlement or a dropped value.
   *
   * @param owners the users whose own attribute it is; null if it comes from elsewhere
   */
  private record Entry(
      Unmatched shown,
      @Nullable Entitlement entitlement,
      EntitlementIndex.@Nullable Drop drop,
      @Nullable List<UserBriefRepresentation> owners) {}

  /** A page of the unmatched values, and how many there are in all. */
  public record UnmatchedPage(int total, List<Unmatched> items) {}

  /**
   * Sorts everything out at once. Holders are counted only for the rows that are shown.
   *
   * @param grantable what roles and groups would grant, held or not
   * @param index which adds what comes from attributes and organisations
   * @param holders null if the caller may not see how many there are
   */
  ProjectGrantsReport(
      CatalogIndex catalogIndex,
      ResolvedEntitlements grantable,
      @Nullable EntitlementIndex index,
      @Nullable HolderFinder holders,
      long asOf) {
    this.catalogIndex = catalogIndex;
    this.holders = holders;
    this.asOf = asOf;
    this.unread = index == null ? 0 : index.unread();

    Map<Entitlement, EntitlementIndex.Holders> held =
        new HashMap<>(index == null ? Map.of() : index.entitlements());
    for (Entitlement entitlement : grantable.entitlements()) {
      held.remove(entitlement);
      sort(entitlement, () -> unheld(grantable.chains(entitlement)));
    }
    held.forEach((entitlement, found) -> sort(entitlement, () -> found));

    Map<EntitlementIndex.Drop, EntitlementIndex.Holders> drops =
        new HashMap<>(index == null ? Map.of() : index.drops());
    for (RejectedValue dropped : grantable.dropped()) {
      drops.put(EntitlementIndex.Drop.of(dropped), unheld(grantable.chains(dropped.source())));
    }
    drops.forEach(
        (drop, found) -> {
          String code = GrantStepRepresentation.code(drop.reason());
          unmatched.add(
              new Entry(uncounted(drop.value(), code, null, found), null, drop, owners(found)));
        });
    unmatched.sort(Comparator.comparing(entry -> entry.shown().value()));
  }

  /** For a caller who may not view users: what these roles would grant, without any counts. */
  public static ProjectGrantsReport withoutHolders(
      CatalogIndex catalogIndex, ResolvedEntitlements grantable, long asOf) {
    return new ProjectGrantsReport(catalogIndex, grantable, null, null, asOf);
  }

  public long asOf() {
    return asOf;
  }

  public int unread() {
    return unread;
  }

  public List<String> roles() {
    return catalogIndex.catalog().roles();
  }

  public List<Catalog.Project> projects(String search) {
    String wanted = CatalogIndex.fold(search);
    return catalogIndex.catalog().projects().stream()
        .filter(
            project ->
                project.identifier().contains(wanted)
                    || CatalogIndex.fold(project.name()).contains(wanted))
        .toList();
  }

  /** What is granted in these projects, and to how many. */
  public List<Project> describe(List<Catalog.Project> page) {
    List<Entitlement> shown =
        page.stream().flatMap(project -> all(grantedIn(project)).stream()).toList();
    Map<Entitlement, Set<String>> ids = holders == null ? Map.of() : holders.ofEntitlements(shown);
    return page.stream().map(project -> describe(project, ids)).toList();
  }

  /**
   * Without the values that would disclose a group, or a user's attribute, that the caller may not
   * view.
   *
   * @param anyViewable whether the caller may view at least one of some users
   */
  public UnmatchedPage unmatched(
      Predicate<String> viewableGroups,
      Predicate<List<UserBriefRepresentation>> anyViewable,
      int first,
      int max) {
    List<Entry> viewable =
        unmatched.stream()
            .filter(
                entry ->
                    entry.shown().chains().get(0).stream()
                        .allMatch(step -> step.isViewable(viewableGroups)))
            .filter(
                entry -> Optional.ofNullable(entry.owners()).map(anyViewable::test).orElse(true))
            .toList();
    List<Entry> page = viewable.stream().skip(first).limit(max).toList();
    Map<Object, Set<String>> ids = new HashMap<>();
    if (holders != null) {
      ids.putAll(
          holders.ofEntitlements(
              page.stream().map(Entry::entitlement).filter(Objects::nonNull).toList()));
      ids.putAll(holders.ofDrops(page.stream().map(Entry::drop).filter(Objects::nonNull).toList()));
    }
    return new UnmatchedPage(viewable.size(), page.stream().map(it -> describe(it, ids)).toList());
  }

  private Project describe(Catalog.Project project, Map<Entitlement, Set<String>> ids) {
    Map<String, List<Entitlement>> byRole = grantedIn(project);
    List<Granted> granted =
        roles().stream()
            .filter(byRole::containsKey)
            .map(role -> new Granted(role, count(byRole.getOrDefault(role, List.of()), ids)))
            .toList();
    return new Project(project.identifier(), project.name(), count(all(byRole), ids), granted);
  }

  private Unmatched describe(Entry entry, Map<Object, Set<String>> ids) {
    Unmatched shown = entry.shown();
    Object value =
        Objects.requireNonNull(entry.entitlement() == null ? entry.drop() : entry.entitlement());
    return new Unmatched(
        shown.value(),
        shown.code(),
        shown.missing(),
        nearest(shown).orElse(null),
        count(List.of(value), ids),
        shown.chains());
  }

  /** Each search compares every name, so it is made only for the entries that are shown. */
  private Optional<String> nearest(Unmatched entry) {
    String missing = entry.missing();
    if (missing == null) {
      return Optional.empty();
    }
    return switch (entry.code()) {
      case UNKNOWN_PROJECT -> catalogIndex.nearestProject(missing);
      case UNKNOWN_ROLE -> catalogIndex.nearestRole(missing);
      case UNKNOWN_GROUP -> catalogIndex.nearestGroup(missing);
      default -> Optional.empty();
    };
  }

  private void sort(Entitlement entitlement, Supplier<EntitlementIndex.Holders> found) {
    String value = entitlement.value();
    String project = entitlement.project();
    String role = entitlement.role();
    if (project == null || role == null) {
      if (entitlement.kind() == Entitlement.Kind.GROUP && catalogIndex.group(value).isEmpty()) {
        String code = catalogIndex.isAmbiguousGroup(value) ? AMBIGUOUS_NAME : UNKNOWN_GROUP;
        report(entitlement, code, value, found.get());
      }
    } else if (catalogIndex.project(project).isEmpty()) {
      report(entitlement, UNKNOWN_PROJECT, project, found.get());
    } else {
      trackerRoles
          .computeIfAbsent(role, catalogIndex::role)
          .ifPresentOrElse(
              name ->
                  byProjectAndRole
                      .computeIfAbsent(project, any -> new HashMap<>())
                      .computeIfAbsent(name, any -> new ArrayList<>())
                      .add(entitlement),
              () ->
                  report(
                      entitlement,
                      catalogIndex.isAmbiguousRole(role) ? AMBIGUOUS_NAME : UNKNOWN_ROLE,
                      role,
                      found.get()));
    }
  }

  private void report(
      Entitlement entitlement, String code, String missing, EntitlementIndex.Holders found) {
    unmatched.add(
        new Entry(
            uncounted(entitlement.value(), code, missing, found),
            entitlement,
            null,
            owners(found)));
  }

  private static Unmatched uncounted(
      String value, String code, @Nullable String missing, EntitlementIndex.Holders found) {
    var chains = GrantStepRepresentation.of(List.of(found.source()), group -> true);
    return new Unmatched(value, code, missing, null, null, chains);
  }

  private static @Nullable List<UserBriefRepresentation> owners(EntitlementIndex.Holders found) {
    return found.source().stream().anyMatch(it -> it.kind() == GrantPathStep.Kind.USER_ATTRIBUTE)
        ? found.members()
        : null;
  }

  /** A value that a role or group gives, whoever has it. */
  private static EntitlementIndex.Holders unheld(List<List<GrantPathStep>> chains) {
    return new EntitlementIndex.Holders(List.of(), chains.get(0));
  }

  private Map<String, List<Entitlement>> grantedIn(Catalog.Project project) {
    return byProjectAndRole.getOrDefault(project.identifier(), Map.of());
  }

  private static List<Entitlement> all(Map<String, List<Entitlement>> byRole) {
    return byRole.values().stream().flatMap(List::stream).toList();
  }

  private <K> @Nullable Integer count(List<K> values, Map<K, Set<String>> ids) {
    if (holders == null) {
      return null;
    }
    Set<String> all = new HashSet<>();
    values.forEach(value -> all.addAll(ids.getOrDefault(value, Set.of())));
    return all.size();
  }
}
