package org.trackersync.admin.migration;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.keycloak.models.ProtocolMapperModel;
import org.trackersync.admin.review.CatalogIndex;
import org.trackersync.admin.review.GrantPlan;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.mapper.GroupsMapper;
import org.trackersync.mapper.ProjectRolesMapper;
import org.trackersync.mapper.TrackerClaims;
import org.trackersync.protocol.Catalog;
import org.trackersync.protocol.TrackerAccount.Grant;

class GrantNamesTest {
  @Example
  void anOrdinaryNameStaysPlain() {
    GrantNames names = names(List.of("Support"), GrantPlan.Kind.ROLES, Map.of());
    assertThat(names.paths(role(1, "Support")).get(0)).containsExactly("acme.support");
    assertThat(names.paths(group(1, "Support")).get(0)).containsExactly("teams", "Support");
  }

  @Example
  void aNameThatWouldMeanSomethingElseGetsItsId() {
    GrantNames twins = names(List.of("Lead", "LEAD"), GrantPlan.Kind.GROUPS, Map.of());
    assertThat(twins.paths(role(2, "LEAD")).get(0))
        .containsExactly("projects", "acme", "lead [id 2]");

    GrantNames aliased =
        names(
            List.of("Dev", "Manager"), GrantPlan.Kind.ROLES, Map.of("role.aliases", "dev=Manager"));
    assertThat(aliased.paths(role(1, "Dev")).get(0)).containsExactly("acme.dev [id 1]");
  }

  @Example
  void aGroupThatAnotherTrackerReadsIsNotUsed() {
    GrantNames alone = names(List.of("Support"), GrantPlan.Kind.ROLES, Map.of());
    var other = TrackerClaims.of(null, null, "other", mappers(Map.of()));
    var beside = new GrantNames(alone.plan(), alone.catalog(), List.of(other));

    assertThat(beside.paths(group(1, "Support"))).isEmpty();
    assertThat(beside.paths(role(1, "Support")).get(0)).containsExactly("acme.support");
  }

  @Property(seed = "13", tries = 200)
  void everyNameHasAPathThatNoOtherNameShares(
      @ForAll("redmineNames") List<String> all,
      @ForAll GrantPlan.Kind kind,
      @ForAll("groupFormats") String format) {
    GrantNames names = names(all, kind, Map.of("group.format", format));
    List<String> used = new ArrayList<>();
    for (int id = 1; id <= all.size(); id++) {
      for (Grant grant : List.of(role(id, all.get(id - 1)), group(id, all.get(id - 1)))) {
        assertThat(names.paths(grant)).as("paths of %s", grant).isNotEmpty();
        used.add(NameNormalizer.normalize(String.join("/", names.paths(grant).get(0))));
      }
    }
    assertThat(used).doesNotHaveDuplicates();
  }

  @Provide
  Arbitrary<List<String>> redmineNames() {
    return Arbitraries.of(
            "a",
            "A",
            "ß",
            "SS",
            "ı",
            "İ",
            "é",
            "e\u0301",
            ".",
            "/",
            "~",
            " ",
            "\u00a0",
            "\t",
            "\u0007",
            "\ufeff",
            "🚀",
            "[id 1]",
            "x".repeat(84))
        .list()
        .ofMinSize(1)
        .ofMaxSize(3)
        .map(parts -> String.join("", parts))
        .filter(name -> !name.isBlank())
        .list()
        .uniqueElements()
        .ofMinSize(1)
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<String> groupFormats() {
    return Arbitraries.of("name", "relative-path", "full-path");
  }

  private static Grant role(long id, String name) {
    return new Grant(Grant.PROJECT_ROLE, "acme", id, name, false);
  }

  private static Grant group(long id, String name) {
    return new Grant(Grant.GROUP, null, id, name, false);
  }

  private static GrantNames names(
      List<String> names, GrantPlan.Kind kind, Map<String, String> settings) {
    List<Long> ids = LongStream.rangeClosed(1, names.size()).boxed().toList();
    var catalog =
        new Catalog(
            List.of(), names, names, ids, ids, new Catalog.Manages(true, true, true, true), false);
    return new GrantNames(
        new GrantPlan(TrackerClaims.of(null, null, "redmine", mappers(settings)), "redmine", kind),
        new CatalogIndex(catalog),
        List.of());
  }

  private static List<ProtocolMapperModel> mappers(Map<String, String> settings) {
    List<ProtocolMapperModel> mappers = new ArrayList<>();
    for (String type : List.of(ProjectRolesMapper.ID, GroupsMapper.ID)) {
      var mapper = new ProtocolMapperModel();
      mapper.setId(type);
      mapper.setProtocolMapper(type);
      mapper.setConfig(settings);
      mappers.add(mapper);
    }
    return mappers;
  }
}
