package org.trackersync.admin.review;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.protocol.Catalog;

class CatalogIndexTest {
  /** The plugin's NameMatchingTest runs the same vectors. */
  private static final Path VECTORS = Path.of("../relying-party/test/fixtures/name_matching.json");

  private final CatalogIndex index =
      new CatalogIndex(
          new Catalog(
              List.of(
                  new Catalog.Project("acme", "Acme"),
                  new Catalog.Project("acme-2", "Acme 2"),
                  new Catalog.Project("www", "Public Website")),
              List.of("Developer", "Reporter", "Senior Developer"),
              List.of("Außendienst", "Vývojáři"),
              List.of(),
              List.of(),
              new Catalog.Manages(true, true, true, true),
              false));

  @Test
  void matchesWithoutRegardToCaseSpacingOrUnicodeForm() {
    assertThat(index.role("senior \u00a0developer ")).contains("Senior Developer");
    assertThat(index.group("aussendienst")).contains("Außendienst");
    assertThat(index.group("vy\u0301voja\u0301r\u030Ci")).contains("Vývojáři");
    assertThat(index.role("develope")).isEmpty();
  }

  @ParameterizedTest
  @MethodSource({"rolesAndGroups", "byId"})
  void predictsTheRoleOrGroupThatRedmineGrants(JsonNode vector) {
    CatalogIndex tracker = indexOf(redmineNames(vector));
    String claim = NameNormalizer.normalize(vector.path("keycloak").asText());
    boolean ambiguous = vector.path("problem").asText().equals("ambiguous");

    assertThat(claim).isEqualTo(vector.path("claim").asText());
    assertThat(tracker.role(claim)).isEqualTo(match(vector));
    assertThat(tracker.group(claim)).isEqualTo(match(vector));
    assertThat(tracker.isAmbiguousRole(claim)).isEqualTo(ambiguous);
    assertThat(tracker.isAmbiguousGroup(claim)).isEqualTo(ambiguous);
  }

  @ParameterizedTest
  @MethodSource("projects")
  void predictsTheProjectThatRedmineGrants(JsonNode vector) {
    String claim = NameNormalizer.normalizeProject(vector.path("keycloak").asText());

    assertThat(claim).isEqualTo(vector.path("claim").asText());
    assertThat(indexOf(redmineNames(vector)).project(claim)).isEqualTo(match(vector));
    assertThat(NameNormalizer.isProjectIdentifier(claim))
        .isEqualTo(!vector.path("problem").asText().equals("malformed"));
  }

  @Test
  void aChosenRoleIsNeverSwappedForItsNamesake() {
    CatalogIndex tracker = indexOf(List.of("Developer", "developer", "Reporter"));

    assertThat(tracker.role("Developer")).isEmpty();
    assertThat(tracker.isAmbiguousRole("Developer")).isTrue();
    assertThat(tracker.role("developer")).contains("developer");
    assertThat(tracker.role("Reporter")).contains("Reporter");
  }

  @Test
  void suggestsOnlyNamesThatAClaimCanMatch() {
    CatalogIndex tracker = indexOf(List.of("Developer", "DEVELOPER", "Yazılımcı"));

    assertThat(tracker.nearestRole("developer")).isEmpty();
    assertThat(tracker.nearestRole("yazilimci")).contains("Yazılımcı");
  }

  @ParameterizedTest
  @CsvSource({
    "acem,acme",
    "acme2,acme",
    "acme_2,acme-2",
    "public-website,www",
    "website,www",
    "payroll,"
  })
  void suggestsAProjectByIdentifierOrName(String typed, String nearest) {
    assertThat(index.nearestProject(typed)).isEqualTo(Optional.ofNullable(nearest));
  }

  @ParameterizedTest
  @CsvSource({"devloper,Developer", "dev,Developer", "reporters,Reporter", "qa,", "e,"})
  void suggestsARoleOnlyIfItIsRelated(String typed, String nearest) {
    assertThat(index.nearestRole(typed)).isEqualTo(Optional.ofNullable(nearest));
  }

  static List<Named<JsonNode>> rolesAndGroups() throws IOException {
    return vectors("rolesAndGroups");
  }

  static List<Named<JsonNode>> byId() throws IOException {
    return vectors("byId");
  }

  static List<Named<JsonNode>> projects() throws IOException {
    return vectors("projects");
  }

  private static List<Named<JsonNode>> vectors(String section) throws IOException {
    List<Named<JsonNode>> vectors = new ArrayList<>();
    for (JsonNode vector : new ObjectMapper().readTree(VECTORS.toFile()).path(section)) {
      vectors.add(Named.of(vector.path("note").asText(), vector));
    }
    return vectors;
  }

  private static List<String> redmineNames(JsonNode vector) {
    List<String> names = new ArrayList<>();
    vector.path("redmine").forEach(name -> names.add(name.asText()));
    return names;
  }

  private static Optional<String> match(JsonNode vector) {
    return Optional.ofNullable(vector.path("match").textValue());
  }

  /** A tracker that has a project, a role and a group of each name. */
  private static CatalogIndex indexOf(List<String> names) {
    List<Long> ids = LongStream.rangeClosed(1, names.size()).boxed().toList();
    return new CatalogIndex(
        new Catalog(
            names.stream().map(name -> new Catalog.Project(name, name)).toList(),
            names,
            names,
            ids,
            ids,
            new Catalog.Manages(true, true, true, true),
            false));
  }
}
