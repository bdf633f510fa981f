package org.trackersync.reader.ldap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MemberIndexTest {
  private static final String OTHER = "uid=other,dc=org";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          true  | cn=Doe\\, Jan,dc=org   | cn=Doe\\, Jan,dc=org        | member
          true  | uid=jan,dc=org         | UID=Jan,DC=ORG              | member
          true  | uid=jan,dc=org         | uid=jana,dc=org             | no member
          true  | uid=jan,dc=org         | uid=jan,ou=old,dc=org       | no member
          true  | uid=jan,dc=org         | not a name                  | no member
          true  | uid=jan,dc=org         | uid=jan, dc=org             | in doubt
          true  | uid=jan,dc=org         | userid=jan,dc=org           | in doubt
          true  | uid=jan,dc=org         | uid=jan,dc=org#'01'B        | in doubt
          true  | cn=Doe\\, Jan,dc=org   | cn=Doe\\2C Jan,dc=org       | in doubt
          true  | cn=Žofie,dc=org        | cn=žofie,dc=org             | in doubt
          true  | cn=Weiß,dc=org         | cn=WEISS,dc=org             | in doubt
          true  | badge=a1,dc=org        | badge=A1,dc=org             | in doubt
          true  | cn=a+sn=b,dc=org       | surname=b+commonName=a,dc=org | in doubt
          false | jan                    | jan                         | member
          false | jan                    | Jan                         | in doubt
          false | jan                    | jana                        | no member
          """)
  void aValueIsAMembersOnlyIfEveryServerWouldSaySo(
      boolean holdsDns, String value, String member, String expected) {
    var index = new MemberIndex<String>(List.of(value, OTHER), holdsDns);

    index.add("group", List.of(OTHER, member));

    List<String> groups = index.certain().get(value);
    assertThat(groups == null ? "in doubt" : groups.isEmpty() ? "no member" : "member")
        .isEqualTo(expected);
    assertThat(index.certain().get(OTHER)).containsExactly("group");
  }

  @Test
  void aGroupThatShowsNoneOfTheValuesLeavesAllInDoubt() {
    var index = new MemberIndex<String>(List.of("jan", "eva"), false);

    index.add("shown", List.of("jan"));
    index.add("hidden", List.of());
    index.add("shown too", List.of("eva"));

    assertThat(index.certain()).isEmpty();
  }
}
