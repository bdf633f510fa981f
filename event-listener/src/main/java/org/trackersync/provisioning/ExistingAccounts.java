package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.protocol.TrackerAccount;
import org.trackersync.provisioning.plan.Grant;
import org.trackersync.provisioning.plan.Recorded;

/** Describes a tracker's accounts for the migration's matching. */
record ExistingAccounts(Provisioner tracker) {
  private static final Pattern USER_ID =
      Pattern.compile("f:.+:.+|\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  /**
   * The account's subject, if it has the form of a Keycloak user's id. Its user may be gone, and a
   * newcomer may have their name. Any other subject is what an earlier provisioning system left.
   */
  static @Nullable String keycloakSubject(Account account) {
    String subject = account.subject();
    return subject != null && USER_ID.matcher(subject).matches() ? subject : null;
  }

  /** Later pages come from the first page's listing. */
  TrackerAccount.Page page(@Nullable String after, int limit) {
    Listing listing = after == null ? tracker.newListing() : recentListing();
    long last = after == null ? 0 : Long.parseLong(after);
    List<Account> accounts = List.copyOf(byNumber(listing).tailMap(last, false).values());
    List<Account> page = accounts.subList(0, Math.min(limit, accounts.size()));
    Parallel.forEach(listing.groups(), listing::members);
    return new TrackerAccount.Page(
        listing.accounts().size(),
        describe(page, listing, listing),
        accounts.size() > limit ? String.valueOf(Numbers.ofAccount(page.get(limit - 1))) : null);
  }

  /** Those that still exist, with those of their listed memberships that they still have. */
  List<TrackerAccount> describe(List<Long> numbers) {
    List<Account> accounts = List.copyOf(current(numbers).values());
    return accounts.isEmpty()
        ? List.of()
        : describe(accounts, recentListing(), new LiveView(tracker.connector()));
  }

  /** As they are now, in the order of their numbers. */
  Map<Long, Account> current(List<Long> numbers) {
    if (numbers.isEmpty()) {
      return Map.of();
    }
    Map<Long, Account> listed = byNumber(recentListing());
    if (!listed.keySet().containsAll(numbers)) {
      listed = byNumber(tracker.newListing());
    }
    var live = new LiveView(tracker.connector());
    Map<Long, Account> current = new ConcurrentHashMap<>();
    Parallel.forEach(
        numbers.stream().map(listed::get).filter(Objects::nonNull).toList(),
        account ->
            live.account(account).ifPresent(found -> current.put(Numbers.ofAccount(found), found)));
    return new TreeMap<>(current);
  }

  private List<TrackerAccount> describe(List<Account> accounts, Listing listing, TrackerView view) {
    GroupRoles roles = GroupRoles.of(tracker);
    Map<String, AccountLink> holders = tracker.links().holders(accounts);
    List<TrackerAccount> described = new ArrayList<>();
    for (Account account : accounts) {
      AccountLink link = holders.get(account.id());
      Recorded recorded = link == null ? Recorded.NOTHING : link.recorded;
      List<Group> listed =
          listing.groups().stream()
              .filter(group -> listing.members(group).contains(account.id()))
              .toList();
      Set<String> memberOf = view.memberships(account, listed);
      List<TrackerAccount.Grant> grants = new ArrayList<>();
      listed.stream()
          .filter(group -> memberOf.contains(group.id()))
          .map(group -> grant(group, roles.name(group), recorded))
          .forEach(grants::add);
      if (account.admin()) {
        grants.add(new TrackerAccount.Grant("admin", null, 0, null, recorded.owns(Grant.ADMIN)));
      }
      Profile profile = account.profile();
      described.add(
          new TrackerAccount(
              Numbers.ofAccount(account),
              account.login(),
              profile.firstName(),
              profile.lastName(),
              Stream.ofNullable(profile.email()).toList(),
              account.locked() ? TrackerAccount.Status.LOCKED : TrackerAccount.Status.ACTIVE,
              link == null ? keycloakSubject(account) : link.sub,
              null,
              List.of(),
              Stream.ofNullable(account.subject())
                  .map(subject -> new TrackerAccount.StoredLink("tracker", subject))
                  .toList(),
              grants));
    }
    return described;
  }

  private static TrackerAccount.Grant grant(Group group, GroupRoles.Name name, Recorded recorded) {
    Grant.Kind kind = name.project() == null ? Grant.Kind.GROUP : Grant.Kind.PROJECT_ROLE;
    return new TrackerAccount.Grant(
        kind.code(),
        name.project(),
        Numbers.of(name.name()),
        name.name(),
        recorded.owns(Grant.membership(kind, "", group)));
  }

  private Listing recentListing() {
    return tracker.recentListing().orElseGet(tracker::newListing);
  }

  private static NavigableMap<Long, Account> byNumber(Listing listing) {
    NavigableMap<Long, Account> accounts = new TreeMap<>();
    listing.accounts().forEach(account -> accounts.put(Numbers.ofAccount(account), account));
    return accounts;
  }
}
