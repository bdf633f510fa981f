package org.trackersync.entitlement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.StatisticsReport;

/** Any text is either refused with a reason, or parsed into a value that works. */
@StatisticsReport(onFailureOnly = true)
class ParserFuzzTest {
  /** The names end in digits, with which a combining mark in the template cannot compose. */
  @Property(seed = "11", tries = 2000)
  void aTemplateMatchesThePathThatItBuilds(@ForAll("templates") String text) {
    Fuzzing.parse(() -> PathTemplate.parse(text))
        .ifPresent(
            template -> {
              Optional<List<String>> path = template.pathFor("1p1", "1r1");
              if (text.contains("*")) {
                assertThat(path).isEmpty();
              } else {
                assertThat(path.map(template::match))
                    .contains(new PathTemplate.Match("1p1", "1r1"));
              }
            });
  }

  @Property(seed = "12", tries = 1000)
  void aTemplateMatchesExactlyThePathsThatFitIt(
      @ForAll("names") String first, @ForAll("names") String second) {
    var match = PathTemplate.parse("/a{project}a/{role}").match(List.of(first, second));

    assertThat(match != null).isEqualTo(NameNormalizer.normalize(first).matches("(?s)a.*a"));
    if (match != null) {
      assertThat("a" + match.project() + "a").isEqualTo(NameNormalizer.normalize(first));
      assertThat(match.role()).isEqualTo(NameNormalizer.normalize(second));
    }
  }

  @Property(seed = "13", tries = 2000)
  void aProjectAliasAlwaysGivesAnIdentifier(
      @ForAll("names") String from, @ForAll("names") String to) {
    Fuzzing.parse(() -> Aliases.ofProjects(List.of(from + "=" + to), ProjectNames.REDMINE))
        .map(aliases -> aliases.apply(NameNormalizer.normalizeProject(from)))
        .ifPresent(project -> assertThat(project).matches("[a-z0-9_-]{1,100}"));
  }

  @Property(seed = "14", tries = 2000)
  void aRoleAliasAlwaysGivesANameInNormalForm(
      @ForAll("names") String from, @ForAll("names") String to) {
    Fuzzing.parse(() -> Aliases.ofRoles(List.of(from + "=" + to)))
        .map(aliases -> aliases.apply(NameNormalizer.normalize(from)))
        .ifPresent(
            role ->
                assertThat(role)
                    .isNotBlank()
                    .isEqualTo(NameNormalizer.normalize(to))
                    .doesNotContainPattern("\\p{Cc}"));
  }

  @Provide
  Arbitrary<String> templates() {
    Arbitrary<String> noise =
        Fuzzing.of(2, "/", "~/", "~", "*", "{", "}", "{role}", "{PROJECT}", "p-");
    return Combinators.combine(noise, noise, noise)
        .as((before, between, after) -> before + "{project}" + between + "/{role}" + after);
  }

  @Provide
  Arbitrary<String> names() {
    return Fuzzing.of(4, "a", "A", "1", "-", "=", ".", "new");
  }
}
