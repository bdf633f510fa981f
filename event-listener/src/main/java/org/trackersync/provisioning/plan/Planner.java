package org.trackersync.provisioning.plan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.trackersync.connector.Account;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.SubjectState;

/**
 * Makes the steps from what is desired, what the tracker has, and what sync granted. It removes
 * only what sync granted, and takes for its own only what it adds.
 *
 * @param deletesUsers whether a deleted user's account is deleted, and not only locked
 */
public record Planner(Capabilities tracker, boolean deletesUsers) {
  public Plan plan(Desired desired, Observed observed, Recorded recorded) {
    List<Step> steps = new ArrayList<>();
    List<SubjectResult.Problem> problems = new ArrayList<>();
    Account account = observed.account();
    if (account == null) {
      if (desired.active() && !desired.holdsAnything()) {
        return new Plan(List.of(), List.of(), List.of(), List.of());
      }
      AccountProblems.withoutAccount(desired, observed).ifPresent(problems::add);
      if (!desired.active() || !problems.isEmpty()) {
        return new Plan(List.of(), List.of(), List.of(), problems);
      }
      steps.add(new Step.CreateAccount(Objects.requireNonNull(desired.profile())));
    } else {
      AccountProblems.withAccount(observed).forEach(problems::add);
      if (recorded.linkPending()) {
        steps.add(new Step.LinkAccount());
      }
    }
    // What was granted to an account that is gone has gone with it.
    List<Grant> owned = account == null ? List.of() : stillOwned(recorded.grants(), observed);
    Map<String, Grant> wanted = wanted(desired, observed, owned, steps, problems);

    // Add before removing: whoever leaves their last team leaves its organisation too.
    wanted.values().stream()
        .filter(grant -> !observed.has(grant))
        .map(Step.Add::new)
        .forEach(steps::add);
    owned.stream()
        .filter(grant -> desired.decided().contains(grant.kind()))
        .filter(grant -> !wanted.containsKey(grant.id()) && observed.has(grant))
        // Unlock last, so that the account never opens with what it is about to lose.
        .sorted(Comparator.comparing(grant -> grant.kind() == Grant.Kind.LOCK))
        .map(Step.Remove::new)
        .forEach(steps::add);
    if (account != null) {
      lastStep(desired, account, recorded).ifPresent(steps::add);
    }
    return new Plan(
        steps,
        owned.stream()
            .map(grant -> wanted.getOrDefault(grant.id(), grant).withUnanswered(grant.unanswered()))
            .toList(),
        adoptable(wanted.values(), observed, owned),
        problems);
  }

  /** A grant that is gone is forgotten, so that the same one can be made by hand. */
  private static List<Grant> stillOwned(List<Grant> recorded, Observed observed) {
    return recorded.stream()
        .filter(grant -> observed.has(grant) || grant.unanswered())
        .map(grant -> grant.withUnanswered(!observed.has(grant)))
        .toList();
  }

  /** By {@link Grant#id}. A group that is missing becomes a step or a problem instead. */
  private Map<String, Grant> wanted(
      Desired desired,
      Observed observed,
      List<Grant> owned,
      List<Step> steps,
      List<SubjectResult.Problem> problems) {
    List<Grant> wanted = new ArrayList<>();
    if (!desired.active()) {
      wanted.add(Grant.LOCK);
    }
    Set<String> created = new HashSet<>();
    for (Desired.Membership membership : desired.memberships()) {
      String value = membership.value();
      List<Group> groups = GroupNames.meant(membership, observed.groups(), owned);
      if (groups.size() == 1) {
        wanted.add(Grant.membership(membership.kind(), value, groups.get(0)));
      } else if (!groups.isEmpty()) {
        problems.add(
            new SubjectResult.Problem(
                "ambiguous_name",
                value,
                "Several groups or teams fit %s, so none is granted. Rename all but one."
                    .formatted(value)));
      } else if (!tracker.createsGroups()) {
        problems.add(GroupNames.unknown(membership, observed.groups()));
      } else if (created.add(value)) {
        steps.add(new Step.CreateGroup(membership));
      }
    }
    if (desired.admin()) {
      wanted.add(Grant.ADMIN);
    }
    desired.sshKeys().keys().stream().map(Grant::sshKey).forEach(wanted::add);
    if (desired.sshKeys().unreadable()) {
      problems.add(
          new SubjectResult.Problem(
              "invalid_key",
              null,
              "Not all of this user's SSH keys can be used. Give at most %d public keys, each on one line as in a .pub file."
                  .formatted(SshKeys.MAX_KEYS)));
    }
    return wanted.stream()
        .collect(
            Collectors.toMap(
                Grant::id, grant -> grant, (first, same) -> first, LinkedHashMap::new));
  }

  private static List<Grant> adoptable(
      Collection<Grant> wanted, Observed observed, List<Grant> owned) {
    Set<String> ownedIds = owned.stream().map(Grant::id).collect(Collectors.toSet());
    return wanted.stream()
        .filter(
            grant -> grant.group() != null && observed.has(grant) && !ownedIds.contains(grant.id()))
        .toList();
  }

  private Optional<Step> lastStep(Desired desired, Account account, Recorded recorded) {
    if (desired.status() == SubjectState.Status.DELETED && deletesUsers) {
      return Optional.of(new Step.DeleteAccount());
    }
    Profile profile = desired.profile();
    return desired.active()
            && profile != null
            && differs(profile, account.profile())
            && !new Recorded.WrittenProfile(profile, account.profile()).equals(recorded.profile())
        ? Optional.of(new Step.UpdateProfile(profile))
        : Optional.empty();
  }

  private boolean differs(Profile desired, Profile actual) {
    String email = desired.email();
    return (tracker.renames() && !desired.login().equalsIgnoreCase(actual.login()))
        || (email != null && !email.equalsIgnoreCase(actual.email()))
        || !desired.fullName().equals(actual.fullName())
        || (actual.lastName() != null && !actual.lastName().equals(desired.lastName()));
  }
}
