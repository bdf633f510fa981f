package org.trackersync.admin.review;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.GrantPathStep;
import org.trackersync.entitlement.RejectedValue;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.reader.DesiredState;

/** Who holds what, from one walk over the realm's users. Safe to share once taken. */
public final class EntitlementIndex implements HolderFinder {
  /** A dropped value, apart from where it was read. */
  record Drop(String value, RejectedValue.Reason reason) {
    static Drop of(RejectedValue dropped) {
      return new Drop(dropped.value(), dropped.reason());
    }
  }

  /** The holders of one value, and where the first of them got it. */
  record Holders(List<UserBriefRepresentation> members, List<GrantPathStep> source) {}

  private final long asOf;
  private final Map<Entitlement, Holders> entitlements = new HashMap<>();
  private final Map<Drop, Holders> drops = new HashMap<>();
  private int unread;

  /** Builds the index from a walk that gives each user to a visitor. */
  EntitlementIndex(long asOf, Consumer<Consumer<DesiredState>> walk) {
    this.asOf = asOf;
    walk.accept(this::count);
  }

  public long asOf() {
    return asOf;
  }

  /** How many users could not be looked up. */
  public int unread() {
    return unread;
  }

  /** The holders of a role in the project and the administrators. */
  List<UserBriefRepresentation> withAccessTo(String project) {
    return entitlements.entrySet().stream()
        .filter(
            entitlement ->
                entitlement.getKey().kind() == Entitlement.Kind.ADMIN
                    || project.equals(entitlement.getKey().project()))
        .flatMap(entitlement -> entitlement.getValue().members().stream())
        .distinct()
        .toList();
  }

  Map<Entitlement, Holders> entitlements() {
    return entitlements;
  }

  Map<Drop, Holders> drops() {
    return drops;
  }

  @Override
  public Map<Entitlement, Set<String>> ofEntitlements(Collection<Entitlement> wanted) {
    return enabledIds(entitlements, wanted);
  }

  @Override
  public Map<Drop, Set<String>> ofDrops(Collection<Drop> wanted) {
    return enabledIds(drops, wanted);
  }

  private static <K> Map<K, Set<String>> enabledIds(Map<K, Holders> all, Collection<K> wanted) {
    Map<K, Set<String>> ids = new HashMap<>();
    for (K value : wanted) {
      Holders holders = all.get(value);
      ids.put(
          value,
          holders == null
              ? Set.of()
              : holders.members().stream()
                  .filter(UserBriefRepresentation::enabled)
                  .map(UserBriefRepresentation::id)
                  .collect(Collectors.toSet()));
    }
    return ids;
  }

  private void count(DesiredState state) {
    if (state instanceof DesiredState.LookupFailed) {
      unread++;
    } else if (state instanceof DesiredState.Resolved known && known.account() != null) {
      UserBriefRepresentation member = UserBriefRepresentation.of(known.account());
      ResolvedEntitlements resolved = known.account().resolved();
      for (Entitlement entitlement : resolved.entitlements()) {
        entitlements
            .computeIfAbsent(entitlement, first -> holders(resolved.chains(entitlement)))
            .members()
            .add(member);
      }
      for (RejectedValue dropped : resolved.dropped()) {
        drops
            .computeIfAbsent(Drop.of(dropped), first -> holders(resolved.chains(dropped.source())))
            .members()
            .add(member);
      }
    }
  }

  private static Holders holders(List<List<GrantPathStep>> chains) {
    return new Holders(new ArrayList<>(), chains.get(0));
  }
}
