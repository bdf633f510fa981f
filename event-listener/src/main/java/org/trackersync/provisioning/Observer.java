package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.context.BackgroundCall;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.Grant;
import org.trackersync.provisioning.plan.GroupNames;
import org.trackersync.provisioning.plan.Observed;

/**
 * Reads what a tracker has for one subject.
 *
 * @param holders as {@link Links#holders}
 * @param trustsRecord whether to take it that what sync granted is still there, and so read only
 *     what a change concerns. A reconciliation finds what has gone meanwhile
 */
record Observer(
    TrackerView view,
    Function<Collection<Account>, Map<String, AccountLink>> holders,
    boolean trustsRecord) {
  private record Accounts(@Nullable Account own, List<Account> others) {}

  /** Attaches the account that it finds to the link. */
  Observed observe(AccountLink link, Desired desired) {
    return Optional.ofNullable(link.account)
        .filter(lastSeen -> trustsRecord)
        .flatMap(lastSeen -> observeKnownAccount(link, desired, lastSeen))
        .orElseGet(() -> observeAnyAccount(link, desired));
  }

  /** Reads the account beside the rest, which is of use only if it still has its id and login. */
  private Optional<Observed> observeKnownAccount(
      AccountLink link, Desired desired, Account lastSeen) {
    List<Grant> owned = link.recorded.grants();
    CompletableFuture<Observed> rest =
        BackgroundCall.start(
            () -> grantsOf(owned, false, desired, new Accounts(lastSeen, List.of())));
    return view.account(lastSeen)
        .filter(account -> link.holds(account) && account.login().equals(lastSeen.login()))
        .map(
            account -> {
              link.attach(account);
              return BackgroundCall.await(rest).withAccount(account);
            });
  }

  private Observed observeAnyAccount(AccountLink link, Desired desired) {
    Accounts accounts = accounts(link, desired);
    if (accounts.own() != null) {
      link.attach(accounts.own());
    }
    return grantsOf(
        accounts.own() == null ? List.of() : link.recorded.grants(),
        link.proposed,
        desired,
        accounts);
  }

  private Observed grantsOf(
      List<Grant> owned, boolean proposed, Desired desired, Accounts accounts) {
    Account account = accounts.own();
    List<Group> used =
        owned.stream()
            .filter(grant -> !grant.unanswered())
            .map(Grant::group)
            .filter(Objects::nonNull)
            .toList();
    List<Group> trusted = trustsRecord ? used : List.of();

    Set<Group> groups = new LinkedHashSet<>();
    Map<String, Group> toCheck = new HashMap<>();
    owned.stream()
        .map(Grant::group)
        .filter(Objects::nonNull)
        .forEach(group -> toCheck.put(group.id(), group));
    for (Desired.Membership membership : desired.memberships()) {
      List<Group> found = GroupNames.named(membership, trusted);
      if (found.isEmpty()) {
        found = view.groupsFor(membership);
      }
      groups.addAll(found);
      GroupNames.named(membership, found).forEach(group -> toCheck.put(group.id(), group));
    }
    Set<String> memberOf = new HashSet<>();
    trusted.forEach(group -> memberOf.add(group.id()));
    toCheck.keySet().removeAll(memberOf);
    if (account == null) {
      return new Observed(null, accounts.others(), proposed, groups, Set.of(), List.of());
    }
    memberOf.addAll(view.memberships(account, toCheck.values()));
    return new Observed(
        account, accounts.others(), false, groups, memberOf, keys(account, desired, owned));
  }

  private Accounts accounts(AccountLink link, Desired desired) {
    Account own =
        link.account == null ? null : view.account(link.account).filter(link::holds).orElse(null);
    Profile profile =
        Objects.requireNonNullElse(desired.profile(), new Profile(link.sub, null, null, null));
    List<Account> found = new ArrayList<>(view.lookUp(link.sub, profile));
    if (own != null) {
      found.removeIf(other -> other.id().equals(own.id()) || !link.sub.equals(other.subject()));
    }
    // Someone else's account matters only if it has the login that this subject needs.
    Set<String> taken = holders.apply(found).keySet();
    List<Account> carriers =
        found.stream()
            .filter(other -> link.sub.equals(other.subject()) && !taken.contains(other.id()))
            .toList();
    if (own != null) {
      return new Accounts(own, carriers);
    }
    if (!carriers.isEmpty()) {
      return new Accounts(carriers.get(0), carriers.subList(1, carriers.size()));
    }
    found.removeIf(
        other ->
            taken.contains(other.id())
                && !(desired.active() && other.login().equalsIgnoreCase(profile.login())));
    return new Accounts(null, found);
  }

  private List<SshKey> keys(Account account, Desired desired, List<Grant> owned) {
    Set<Grant> ownedKeys =
        owned.stream()
            .filter(grant -> grant.kind() == Grant.Kind.SSH_KEY)
            .collect(Collectors.toSet());
    Set<Grant> desiredKeys =
        desired.sshKeys().keys().stream().map(Grant::sshKey).collect(Collectors.toSet());
    // No step will need the id of such a key.
    return ownedKeys.equals(desiredKeys) && (trustsRecord || ownedKeys.isEmpty())
        ? ownedKeys.stream().map(key -> new SshKey("", key.value())).toList()
        : view.keys(account);
  }
}
