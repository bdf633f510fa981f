package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.jpa.provisioning.LinkEntity;
import org.trackersync.jpa.provisioning.LinkStore;
import org.trackersync.protocol.ProjectMembers;
import org.trackersync.protocol.ReportClient;
import org.trackersync.protocol.SubjectReport;
import org.trackersync.provisioning.plan.Grant;

/**
 * Reports what the tracker has now, with what Keycloak has recorded about who granted it.
 *
 * @param problemCount is told how many subjects have problems
 */
record Reports(Provisioner tracker, Consumer<Long> problemCount) implements ReportClient {
  /** For more accounts than this, listing them all takes fewer calls. */
  private static final int MOST_LOOKED_UP = 100;

  @Override
  public List<SubjectReport> subjects(Collection<String> subs) {
    return describe(
        tracker.links().read(store -> Links.load(store, subs)).values().stream()
            .filter(link -> link.desired != null)
            .toList());
  }

  @Override
  public SubjectReport.Page problems(int offset, int limit) {
    long count = tracker.links().read(LinkStore::countWithProblems);
    problemCount.accept(count);
    List<LinkEntity> rows =
        limit == 0 ? List.of() : tracker.links().read(store -> store.withProblems(offset, limit));
    return new SubjectReport.Page(
        count, describe(rows.stream().map(row -> AccountLink.of(row, false)).toList()));
  }

  @Override
  public ProjectMembers members(String project) {
    GroupRoles roles = GroupRoles.of(tracker);
    Listing listing = tracker.newListing();
    List<Group> groups =
        listing.groups().stream()
            .filter(group -> project.equals(roles.name(group).project()))
            .toList();
    if (groups.isEmpty()) {
      return new ProjectMembers(null, List.of());
    }
    List<Account> accounts =
        listing.accounts().stream()
            .filter(account -> account.admin() || !listing.memberships(account, groups).isEmpty())
            .toList();
    Map<String, AccountLink> holders = tracker.links().holders(accounts);
    List<ProjectMembers.Member> members = new ArrayList<>();
    for (Account account : accounts) {
      AccountLink link = holders.get(account.id());
      List<ProjectMembers.Access> access = new ArrayList<>();
      for (Group group : groups) {
        if (listing.members(group).contains(account.id())) {
          access.add(
              access(
                  Grant.membership(Grant.Kind.PROJECT_ROLE, "", group),
                  roles.name(group).name(),
                  link));
        }
      }
      if (account.admin()) {
        access.add(access(Grant.ADMIN, null, link));
      }
      if (link != null || !account.locked()) {
        Profile profile = account.profile();
        members.add(
            new ProjectMembers.Member(
                link == null ? null : link.sub,
                describe(account),
                profile.firstName(),
                profile.lastName(),
                access));
      }
    }
    return new ProjectMembers(new ProjectMembers.Project(false, List.of()), members);
  }

  private static ProjectMembers.Access access(
      Grant grant, @Nullable String role, @Nullable AccountLink link) {
    return new ProjectMembers.Access(
        grant.kind().code(),
        role,
        link != null && link.recorded.owns(grant) ? "sync" : "manual",
        null,
        null);
  }

  private List<SubjectReport> describe(List<AccountLink> links) {
    TrackerView view =
        links.size() > MOST_LOOKED_UP ? tracker.newListing() : new LiveView(tracker.connector());
    Map<String, SubjectReport.Account> accounts = new ConcurrentHashMap<>();
    Parallel.forEach(
        links,
        link ->
            Optional.ofNullable(link.account)
                .flatMap(view::account)
                .filter(link::holds)
                .ifPresent(account -> accounts.put(link.sub, describe(account))));
    return links.stream()
        .map(
            link ->
                new SubjectReport(
                    link.sub,
                    Optional.ofNullable(link.profile()).map(Profile::login).orElse(null),
                    accounts.get(link.sub),
                    link.problems))
        .toList();
  }

  private static SubjectReport.Account describe(Account account) {
    return new SubjectReport.Account(account.login(), account.locked() ? "locked" : "active");
  }
}
