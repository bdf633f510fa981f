package org.trackersync.mapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.entitlement.TestRealm.CLIENT;
import static org.trackersync.mapper.Mappers.claims;
import static org.trackersync.mapper.Mappers.mapper;

import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.keycloak.models.ProtocolMapperModel;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.TestRealm;

class TrackerClaimsTest {
  private final TestRealm realm =
      new TestRealm().grant(CLIENT, "b.dev", "admin").grant(null, "rm-a.dev");

  @Test
  void claimsArePresentWhenEmpty() {
    assertThat(
            claims(
                new TestRealm(),
                mapper(ProjectRolesMapper.ID),
                mapper(GroupsMapper.ID),
                mapper(AdminMapper.ID),
                mapper(SyncMapper.ID)))
        .isEqualTo(
            Map.of(
                "project_roles", List.of(), "tracker_groups", List.of(), "tracker_admin", false));
  }

  @Test
  void theKindOfTrackerDecidesWhatAProjectMayBeCalled() {
    TestRealm names =
        new TestRealm()
            .grant(CLIENT, "2024.Dev", "new.dev", "_x.dev", "Žluť.dev")
            .join("/projects/My.Org/Back.End");
    Map.of(
            "redmine", List.of("_x.dev"),
            "gitea", List.of("2024.dev", "my.org.back.end", "new.dev"),
            "scim", List.of("2024.dev", "_x.dev", "new.dev", "žluť.dev"))
        .forEach(
            (kind, values) ->
                assertThat(
                        claims(
                            names,
                            mapper(ProjectRolesMapper.ID),
                            mapper(SyncMapper.ID, "kind=" + kind)))
                    .isEqualTo(Map.of("project_roles", values)));
  }

  @Test
  void anAliasFollowsTheRulesOfItsKindOfTracker() {
    var aliased = mapper(ProjectRolesMapper.ID, "project.aliases=b=My.Org");
    assertThat(claims(realm, aliased, mapper(SyncMapper.ID, "kind=gitea")))
        .isEqualTo(Map.of("project_roles", List.of("my.org.dev")));
    assertThat(claims(realm, aliased, mapper(SyncMapper.ID))).isEmpty();
  }

  @Test
  void aBrokenMapperLeavesOnlyItsOwnKindUndecided() {
    TrackerClaims mappers =
        Mappers.of(
            mapper(ProjectRolesMapper.ID),
            mapper(ProjectRolesMapper.ID, "claim.name=more", "separator=x"),
            mapper(AdminMapper.ID));
    assertThat(Entitlement.Kind.values())
        .filteredOn(mappers::emits)
        .containsExactly(Entitlement.Kind.ADMIN);
  }

  @Test
  void mappersThatShareAClaimAddUp() {
    assertThat(
            claims(
                realm,
                mapper(ProjectRolesMapper.ID),
                mapper(ProjectRolesMapper.ID, "from.realm.roles.prefix=rm-"),
                mapper(AdminMapper.ID),
                mapper(AdminMapper.ID, "admin.groups=/it")))
        .isEqualTo(Map.of("project_roles", List.of("a.dev", "b.dev"), "tracker_admin", true));
  }

  @Test
  void dotsNestUnlessEscaped() {
    assertThat(
            claims(
                realm,
                mapper(ProjectRolesMapper.ID, "claim.name=app.roles"),
                mapper(AdminMapper.ID, "claim.name=app.example\\.org")))
        .isEqualTo(Map.of("app", Map.of("roles", List.of("b.dev"), "example.org", true)));
  }

  @Test
  void leavesOutWhatTheIdTokenLeavesOut() {
    assertThat(claims(realm, mapper(ProjectRolesMapper.ID, "id.token.claim=false"))).isEmpty();
    assertThat(claims(realm, mapper(ProjectRolesMapper.ID, "access.token.claim=false")))
        .containsEntry("project_roles", List.of("b.dev"));
  }

  @Test
  void aBrokenMapperLeavesOutItsWholeClaim() {
    assertThat(
            claims(
                realm,
                mapper(ProjectRolesMapper.ID),
                mapper(ProjectRolesMapper.ID, "separator=x"),
                mapper(AdminMapper.ID)))
        .containsOnlyKeys("tracker_admin");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      project-roles | separator=x                                   | Separator: "x" must be
      project-roles | group.path.templates=/p/{project}             | must contain {role} exactly once
      project-roles | group.path.templates=/{role}/{project}/{role} | must contain {role} exactly once
      project-roles | group.path.templates=/p/{project}-{role}      | each on a level of its own
      project-roles | group.path.templates=/p*/{project}/{role}     | * must be a whole level
      project-roles | role.aliases=dev                              | is not one alias
      project-roles | role.aliases=a=b, c=d                         | is not one alias
      project-roles | role.aliases=a=                               | is empty
      project-roles | role.aliases=a=b##A=c                         | stands for both
      project-roles | project.aliases=a=Žluť                        | not a Redmine identifier
      project-roles | from.client.roles=yes                         | is not one of true, false
      project-roles | from.client.roles=false;from.group.paths=false | Every source
      groups        | group.format=path                             | is not one of name,
      groups        | group.parent=/teams/*                         | must be a plain path
      groups        | claim.name=sub                                | claim.name: Keycloak sets "sub"
      groups        | claim.name=realm_access.roles                 | Keycloak sets "realm_access"
      groups        | claim.name=a..b                               | has an empty part
      admin         | admin.email.domains=*.example.org             | is not a domain
      admin         | admin.email.domains=bob@example.org           | is not a domain
      admin         | admin.email.domains=straße.example            | is not a domain
      admin         | admin.groups=/                                | names no group
      """)
  void namesWhatIsWrongWithASetting(String kind, String settings, String reason) {
    assertThat(
            Mappers.of(mapper("tracker-" + kind + "-mapper", settings.split(";", -1))).problems())
        .singleElement()
        .asString()
        .contains(reason);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      project-roles | separator=::
      project-roles | group.path.templates=/*/p-{project}/{role}
      project-roles | role.aliases=a=b##A=B
      project-roles | project.aliases=Žluť=a
      project-roles | from.client.roles=false
      groups        | group.format=full-path
      groups        | group.parent=/teams/web
      groups        | claim.name=subject.roles
      admin         | admin.email.domains=example.org
      admin         | admin.groups=/it
      """)
  void acceptsAValidSetting(String kind, String setting) {
    ProtocolMapperModel model = mapper("tracker-" + kind + "-mapper", setting);

    assertThat(Mappers.of(model).problems()).isEmpty();
    assertThat(claims(realm, model)).hasSize(1);
  }

  @Property(seed = "6", tries = 2000)
  void anySettingEitherWorksOrIsReported(
      @ForAll("keys") String key, @ForAll("values") String value) {
    TestRealm realm = new TestRealm().grant(CLIENT, "a.b").join("/a/a/a", "/teams/a");
    for (String id : List.of(ProjectRolesMapper.ID, GroupsMapper.ID, AdminMapper.ID)) {
      ProtocolMapperModel model = mapper(id, key + "=" + value);
      List<String> problems = Mappers.of(model).problems();
      assertThat(claims(realm, model).size() + problems.size()).isEqualTo(1);
      if (key.endsWith(".prefix")) {
        assertThat(problems).as("any text is a valid prefix").isEmpty();
      }
    }
  }

  @Provide
  Arbitrary<String> keys() {
    return Arbitraries.of(
        "claim.name",
        "separator",
        "strip.prefix",
        "group.path.templates",
        "project.aliases",
        "role.aliases",
        "group.parent",
        "group.prefix",
        "admin.groups",
        "admin.email.domains");
  }

  @Provide
  Arbitrary<String> values() {
    return Arbitraries.of(
            "/",
            "{project}",
            "{role}",
            "{",
            "*",
            "a",
            "İ",
            ".",
            "\\",
            "=",
            "##",
            "\n",
            " ",
            "~",
            "@",
            "%s")
        .list()
        .ofMaxSize(7)
        .map(parts -> String.join("", parts));
  }
}
