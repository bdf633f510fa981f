package org.trackersync.admin.review;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.trackersync.context.TrackerContext;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.GrantPathStep;
import org.trackersync.entitlement.RejectedValue;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.reader.Assignees;

/**
 * Finds holders through the roles and groups that lead to a value, so that a page costs what its
 * own rows do. Only for a realm in which {@link Assignees#areAllHolders}.
 */
final class AssignedHolders implements HolderFinder {
  private final TrackerContext context;
  private final ResolvedEntitlements grantable;
  // By role or group. Each is read once, so that the pages of one report agree.
  private final Map<String, Set<String>> users = new ConcurrentHashMap<>();

  /**
   * Reads nothing yet.
   *
   * @param grantable of a user who has every role and group, so that a chain starts at each
   */
  AssignedHolders(TrackerContext context, ResolvedEntitlements grantable) {
    this.context = context;
    this.grantable = grantable;
  }

  @Override
  public Map<Entitlement, Set<String>> ofEntitlements(Collection<Entitlement> entitlements) {
    return holders(starts(entitlements, grantable::chains));
  }

  @Override
  public Map<EntitlementIndex.Drop, Set<String>> ofDrops(Collection<EntitlementIndex.Drop> drops) {
    Map<EntitlementIndex.Drop, List<RejectedValue>> rejected =
        grantable.dropped().stream().collect(Collectors.groupingBy(EntitlementIndex.Drop::of));
    return holders(
        starts(
            drops,
            drop ->
                rejected.getOrDefault(drop, List.of()).stream()
                    .flatMap(value -> grantable.chains(value.source()).stream())
                    .toList()));
  }

  // Synchronised, because chains are worked out on demand.
  private synchronized <K> Map<K, List<GrantPathStep>> starts(
      Collection<K> values, Function<K, List<List<GrantPathStep>>> chains) {
    Map<K, List<GrantPathStep>> starts = new HashMap<>();
    values.forEach(
        value -> starts.put(value, chains.apply(value).stream().map(it -> it.get(0)).toList()));
    return starts;
  }

  private <K> Map<K, Set<String>> holders(Map<K, List<GrantPathStep>> starts) {
    Map<Boolean, Set<String>> unread =
        starts.values().stream()
            .flatMap(List::stream)
            .filter(step -> !users.containsKey(step.id()))
            .collect(
                Collectors.partitioningBy(
                    step -> step.kind() == GrantPathStep.Kind.GROUP,
                    Collectors.mapping(GrantPathStep::id, Collectors.toSet())));
    read(unread.getOrDefault(false, Set.of()), unread.getOrDefault(true, Set.of()));
    Map<K, Set<String>> holders = new HashMap<>();
    starts.forEach(
        (value, steps) ->
            holders.put(
                value,
                steps.stream()
                    .flatMap(step -> users.getOrDefault(step.id(), Set.of()).stream())
                    .collect(Collectors.toSet())));
    return holders;
  }

  private void read(Set<String> roleIds, Set<String> groupIds) {
    if (roleIds.isEmpty() && groupIds.isEmpty()) {
      return;
    }
    Map<String, Set<String>> found =
        context.read((session, settings) -> new Assignees(session, settings).of(roleIds, groupIds));
    Stream.concat(roleIds.stream(), groupIds.stream())
        .forEach(id -> users.putIfAbsent(id, found.getOrDefault(id, Set.of())));
  }
}
