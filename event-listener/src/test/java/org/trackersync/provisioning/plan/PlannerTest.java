package org.trackersync.provisioning.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.trackersync.connector.Account;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.protocol.SubjectResult.Problem;
import org.trackersync.protocol.SubjectState;

class PlannerTest {
  private static final Planner GITEA =
      new Planner(new Capabilities(false, false, true, true, false), false);
  private static final Profile ALICE = new Profile("alice", "alice@example.org", "Alice", "Archer");
  private static final Group DOTTED_ORGANIZATION = new Group("1", "My.Org", "Devs");
  private static final Group DOTTED_TEAM = new Group("2", "my", "org.devs");

  @Test
  void aTeamIsFoundInAnyLetterCaseWhereverTheDotsAre() {
    for (Group team : List.of(DOTTED_ORGANIZATION, DOTTED_TEAM)) {
      assertThat(plan("my", "org.devs", Recorded.NOTHING, team).steps())
          .containsExactly(add("my.org.devs", team));
    }
  }

  @Test
  void aNameThatFitsTwoTeamsGrantsNeither() {
    Plan plan = plan("my", "org.devs", Recorded.NOTHING, DOTTED_ORGANIZATION, DOTTED_TEAM);
    assertThat(plan.steps()).isEmpty();
    assertThat(plan.problems()).extracting(Problem::code).containsExactly("ambiguous_name");
  }

  @Test
  void aGroupPathSaysWhichTeamItMeans() {
    assertThat(plan("my.org", "devs", Recorded.NOTHING, DOTTED_TEAM, DOTTED_ORGANIZATION).steps())
        .containsExactly(add("my.org.devs", DOTTED_ORGANIZATION));
  }

  @Test
  void aNewTeamOfTheSameNameDrawsNobodyAway() {
    Recorded recorded =
        Recorded.NOTHING.withGrants(List.of(add("my.org.devs", DOTTED_ORGANIZATION).grant()));
    Plan plan = plan("my", "org.devs", recorded, DOTTED_TEAM, DOTTED_ORGANIZATION);
    assertThat(plan.steps()).isEmpty();
    assertThat(plan.problems()).isEmpty();
  }

  @Test
  void unknownOrganizationsAndTeamsAreReportedAndNotCreated() {
    Plan team = plan("my", "org.qa", Recorded.NOTHING, DOTTED_ORGANIZATION);
    assertThat(team.steps()).isEmpty();
    assertThat(team.problems())
        .containsExactly(
            new Problem(
                "unknown_role", "my.org.qa", "The organisation my.org has no team named qa."));
    assertThat(plan("acme", "qa", Recorded.NOTHING).problems())
        .extracting(Problem::code)
        .containsExactly("unknown_project");
  }

  @Test
  void aProfileThatTheTrackerShortensIsWrittenOnce() {
    var stored = new Profile("alice", "ALICE@example.org", "Alice A", null);
    var observed =
        new Observed(
            new Account("9", "a", stored, false, false),
            List.of(),
            false,
            List.of(),
            Set.of(),
            List.of());
    Desired desired = desired(List.of());
    assertThat(GITEA.plan(desired, observed, Recorded.NOTHING).steps())
        .containsExactly(new Step.UpdateProfile(ALICE));
    assertThat(GITEA.plan(desired, observed, Recorded.NOTHING.withProfile(ALICE, stored)).steps())
        .isEmpty();
  }

  @Test
  void aUserWhomAMigrationHasMatchedGetsNoSecondAccount() {
    var observed = new Observed(null, List.of(), true, List.of(), Set.of(), List.of());
    Plan plan =
        GITEA.plan(
            desired(List.of(new Desired.Membership("acme.qa", "acme", "."))),
            observed,
            Recorded.NOTHING);
    assertThat(plan.steps()).isEmpty();
    assertThat(plan.problems()).extracting(Problem::code).containsExactly("match_waiting");
  }

  private static Step.Add add(String value, Group team) {
    return new Step.Add(Grant.membership(Grant.Kind.PROJECT_ROLE, value, team));
  }

  private static Plan plan(String project, String role, Recorded recorded, Group... teams) {
    Set<String> memberOf =
        recorded.grants().stream().map(grant -> grant.group().id()).collect(Collectors.toSet());
    return GITEA.plan(
        desired(List.of(new Desired.Membership(project + "." + role, project, "."))),
        new Observed(
            new Account("9", "a", ALICE, false, false),
            List.of(),
            false,
            List.of(teams),
            memberOf,
            List.of()),
        recorded);
  }

  private static Desired desired(List<Desired.Membership> memberships) {
    return new Desired(
        SubjectState.Status.ACTIVE,
        ALICE,
        memberships,
        false,
        SshKeys.parse(List.of()),
        Set.of(Grant.Kind.values()));
  }
}
