package org.trackersync.connector.gitea;

import static java.util.stream.Collectors.toSet;
import static org.trackersync.connector.http.JsonApi.encode;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.Pages.Page;
import org.trackersync.connector.http.Values;

/** The teams of Gitea's organisations. */
record GiteaTeams(GiteaApi api) {
  /** Gitea knows an organisation's owners by this name of their team. */
  private static final String OWNERS = "Owners";

  /** Both names may contain the separator, so each place where it stands is tried. */
  List<Group> named(String value, String separator) {
    List<Group> teams = new ArrayList<>();
    for (int cut = value.indexOf(separator, 1);
        cut > 0 && cut < value.length();
        cut = value.indexOf(separator, cut + 1)) {
      String organization = value.substring(0, cut);
      if (GiteaApi.isName(organization)) {
        teams.addAll(of(organization));
      }
    }
    return teams;
  }

  List<Group> all() {
    return ofOrganizationsAt("/admin/orgs").toList();
  }

  Set<String> members(Group team) {
    return Set.copyOf(api.listOf(membersPath(team), user -> Values.id(user.path("id"))));
  }

  Set<String> memberships(Account account, Collection<Group> among) {
    if (among.isEmpty()) {
      return Set.of();
    }
    // Asking about one team costs Gitea half as much as listing the user's.
    Optional<List<Group>> listed = among.size() == 1 ? Optional.empty() : teamsOnOnePage(account);
    Optional<Set<String>> joined =
        listed.map(teams -> teams.stream().map(Group::id).collect(toSet()));
    return among.stream()
        .filter(
            team ->
                joined.map(ids -> ids.contains(team.id())).orElseGet(() -> isMember(team, account)))
        .map(Group::id)
        .collect(toSet());
  }

  /** An organisation that would be left with no owner who can sign in. */
  Optional<Group> ownedOnlyBy(Account account) {
    return teamsOnOnePage(account)
        .map(List::stream)
        .orElseGet(() -> ofOrganizationsAt("/users/" + encode(account.login()) + "/orgs"))
        .filter(team -> isLastOwner(account, team))
        .findFirst();
  }

  boolean isLastOwner(Account account, Group team) {
    record Owner(String id, boolean locked) {}
    if (!team.name().equalsIgnoreCase(OWNERS)) {
      return false;
    }
    List<Owner> owners =
        api.listOf(
            membersPath(team),
            user -> new Owner(Values.id(user.path("id")), user.path("prohibit_login").asBoolean()));
    return owners.stream().anyMatch(owner -> owner.id().equals(account.id()))
        && owners.stream().allMatch(owner -> owner.id().equals(account.id()) || owner.locked());
  }

  void add(Group team, Account account) {
    // The HTTP client would silently repeat a request without a body, and hide its first outcome.
    Answer answer = api.send("PUT", memberPath(team, account), Map.of());
    // An organisation can block a user.
    if (answer.isRefusal()
        || (answer.status() == 403 && answer.explanation().contains("blocked"))) {
      throw new StepRefusedException(
          "membership_refused", "Gitea refused the membership: " + answer.explanation());
    }
    if (GiteaApi.isMissing(answer)) {
      throw new StepRefusedException(
          "unknown_group",
          "Gitea no longer has the team %s, or the account.".formatted(team.value("/")));
    }
    answer.require();
  }

  void remove(Group team, Account account) {
    Answer answer = api.send("DELETE", memberPath(team, account), null);
    if (answer.explanation().startsWith("user is the last member of owner team")) {
      throw new StepRefusedException("last_owner", lastOwnerMessage(team));
    }
    // Not a redirect: the account has been renamed, and is still a member.
    if (answer.status() != 404 || !GiteaApi.isMissing(answer)) {
      answer.require();
    }
  }

  static String lastOwnerMessage(Group owners) {
    return "This is the last owner of the organisation %s, so the account keeps its access. Give the organisation another owner in Gitea."
        .formatted(owners.project());
  }

  /** Empty if they need more pages: those are sorted by a name that teams share, so can overlap. */
  private Optional<List<Group>> teamsOnOnePage(Account account) {
    Page page = api.firstPage("/user/teams?sudo=" + encode(account.login()));
    if (!Long.valueOf(page.items().size()).equals(page.total())) {
      return Optional.empty();
    }
    List<Group> teams = new ArrayList<>();
    page.items()
        .forEach(team -> teams.add(team(Values.id(team.at("/organization/username")), team)));
    return Optional.of(teams);
  }

  private boolean isMember(Group team, Account account) {
    return api.find(memberPath(team, account)).isPresent();
  }

  private Stream<Group> ofOrganizationsAt(String path) {
    return api.list(path, organization -> Values.id(organization.path("username"))).stream()
        .flatMap(organization -> of(organization).stream());
  }

  private List<Group> of(String organization) {
    return api.listOf("/orgs/" + encode(organization) + "/teams", team -> team(organization, team));
  }

  private static Group team(String organization, JsonNode team) {
    return new Group(Values.id(team.path("id")), organization, Values.id(team.path("name")));
  }

  private static String membersPath(Group team) {
    return "/teams/" + encode(team.id()) + "/members";
  }

  private static String memberPath(Group team, Account account) {
    return membersPath(team) + "/" + encode(account.login());
  }
}
