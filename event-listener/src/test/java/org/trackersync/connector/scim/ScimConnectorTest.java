package org.trackersync.connector.scim;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.StubServer;
import org.trackersync.connector.StubServer.Reply;
import org.trackersync.connector.StubServer.Request;
import org.trackersync.protocol.DeliveryException;

/** What neither scimmy nor Keycloak will answer. */
class ScimConnectorTest {
  static final Profile PROFILE = new Profile("alice", "alice@example.org", "Alice", "Archer");
  static final Account ALICE = new Account("u1", "subject", PROFILE, false, false);
  static final Group GROUP = new Group("g1", null, "acme.developer");
  static final Reply NO_CONFIGURATION = new Reply(404, "");

  @AutoClose final StubServer server = new StubServer();
  final ScimConnector scim = new ScimConnector(server.settings(""));

  @Test
  void aListThatRepeatsItsFirstPageFails() {
    server.answerInTurn(page(4, "a", "b"));
    assertThatThrownBy(scim::accounts).hasMessageContaining("ignores paging");
  }

  @Test
  void aListThatNeverEndsFails() {
    server.answer(request -> page(server.requests().size() + 1, "u" + server.requests().size()));
    assertThatThrownBy(scim::accounts).hasMessageContaining("does not end");
    assertThat(server.requests()).hasSizeLessThan(1_100);
  }

  @Test
  void aListThatIsTooLongFailsAtItsFirstPage() {
    server.answerInTurn(page(200_001, "a"));
    assertThatThrownBy(scim::accounts).hasMessageContaining("over 200,000 items");
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void aDeletionBetweenTwoPagesHidesNobody() {
    server.answerInTurn(page(4, "a", "b"), page(3, "d"), page(3, "b", "c"), page(3, "d"));
    assertThat(scim.accounts()).map(Account::id).containsExactly("b", "c", "d");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<html>Sign in</html>", "{}", "[]", "{'totalResults': 3}"})
  void anAnswerThatIsNoListIsNotAnEmptyOne(String body) {
    server.answerInTurn(new Reply(200, body));
    assertThatThrownBy(scim::accounts).hasMessageContaining("Check the address");
  }

  @Test
  void aServerThatFindsNothingAtAllHasNotLostTheAccount() {
    server.answerInTurn(new Reply(404, "{}"));
    assertThatThrownBy(() -> scim.account("u1", "alice")).isInstanceOf(DeliveryException.class);
  }

  @Test
  void anIdCannotChangeThePath() {
    server.answerInTurn(page(1, ".."), new Reply(204, ""));
    assertThatThrownBy(scim::accounts).hasMessageContaining("without a usable id");
    scim.delete(new Account("../Groups/g1?x", null, PROFILE, false, false));
    assertThat(server.lines()).endsWith("DELETE /Users/..%2FGroups%2Fg1%3Fx");
  }

  @Test
  void aPatchThatIsRefusedBecomesAPutThatOverwritesNobodysChange() {
    server.answerInTurn(
        NO_CONFIGURATION,
        new Reply(405, ""),
        new Reply(200, "{'id':'g1','meta':{'version':'v1'},'members':[{'value':'u2'}]}"),
        new Reply(412, ""),
        new Reply(200, "{'id':'g1','meta':{'version':'v2'},'Members':[{'value':'u3'}]}"),
        new Reply(200, "{'id':'g1','members':[{'value':'u3'},{'value':'u1'}]}"));
    scim.addMember(GROUP, ALICE);
    assertThat(last().line()).isEqualTo("PUT /Groups/g1");
    assertThat(last().header("If-Match")).isEqualTo("v2");
    assertThat(last().body()).contains("'Members':[{'value':'u3'},{'value':'u1'}]");
  }

  @Test
  void aConflictOverAMemberWhoIsThereIsASuccess() {
    server.answerInTurn(
        NO_CONFIGURATION,
        new Reply(409, ""),
        new Reply(200, "{'id':'g1','members':[{'value':'u1'}]}"),
        new Reply(409, ""),
        new Reply(200, "{'id':'g1'}"));
    scim.addMember(GROUP, ALICE);
    assertThatThrownBy(() -> scim.addMember(GROUP, ALICE)).isInstanceOf(StepRefusedException.class);
  }

  @Test
  void aLockThatTheServerIgnoresIsReported() {
    server.answerInTurn(
        NO_CONFIGURATION, new Reply(204, ""), new Reply(200, "{'id':'u1','active':'True'}"));
    assertThatThrownBy(() -> scim.setLocked(ALICE, true)).hasMessageContaining("did not apply it");
  }

  @Test
  void aFailedReadAfterAChangeDoesNotDenyTheChange() {
    server.answerInTurn(NO_CONFIGURATION, new Reply(204, ""), new Reply(401, ""));
    assertThatThrownBy(() -> scim.setLocked(ALICE, true))
        .isInstanceOfSatisfying(
            DeliveryException.class, failure -> assertThat(failure.isUnprocessed()).isFalse());
  }

  @Test
  void awsIsAskedAsItsDocumentationSays() {
    var aws = new ScimConnector(server.settings(" AWS "));
    server.answerInTurn(
        new Reply(200, "{'Resources':[{'id':'u1'}],'nextCursor':'a+b='}"),
        new Reply(200, "{'Resources':[{'id':'u2'}]}"));
    assertThat(aws.accounts()).map(Account::id).containsExactly("u1", "u2");
    assertThat(server.lines())
        .containsExactly("GET /Users?count=100&cursor=", "GET /Users?count=100&cursor=a+b=");

    server.answerInTurn(new Reply(200, "{'Resources':[{'id':'g1'}]}"));
    assertThat(aws.memberships(ALICE, List.of(GROUP))).containsExactly("g1");
    assertThat(last().line()).startsWith("GET /Groups?filter=members.value eq \"u1\"");

    server.answerInTurn(new Reply(200, "{'id':'u1'}"));
    aws.create("subject", PROFILE);
    assertThat(last().body()).contains("'displayName':'Alice Archer'");
    server.answerInTurn(NO_CONFIGURATION, new Reply(200, "{'members':[{'value':'u2'}]}"));
    aws.removeMember(GROUP, ALICE);
    assertThat(last().body()).contains("{'op':'remove','path':'members','value':[{'value':'u1'}]}");
  }

  @Test
  void aNotFoundForPatchAloneIsNoProofThatTheAccountIsGone() {
    server.answerInTurn(
        NO_CONFIGURATION,
        new Reply(404, "Cannot PATCH"),
        new Reply(200, "{'id':'u1','active':true}"),
        new Reply(200, "{'id':'u1','active':false}"));
    scim.setLocked(ALICE, true);
    assertThat(last().line() + last().body()).isEqualTo("PUT /Users/u1{'id':'u1','active':false}");
  }

  @Test
  void aRemovalThatTheServerIgnoresIsReported() {
    server.answerInTurn(
        NO_CONFIGURATION,
        new Reply(204, ""),
        new Reply(200, "{'id':'g1','members':[{'value':'u1'}]}"));
    assertThatThrownBy(() -> scim.removeMember(GROUP, ALICE))
        .hasMessageContaining("kept the member");
  }

  @Test
  void aServerMustShowANewMemberOnce() {
    Reply accepted = new Reply(204, "");
    server.answerInTurn(
        NO_CONFIGURATION,
        accepted,
        new Reply(200, "{'id':'g1'}"),
        accepted,
        new Reply(200, "{'id':'g1','members':[{'value':'u1'}]}"),
        accepted);
    assertThatThrownBy(() -> scim.addMember(GROUP, ALICE)).hasMessageContaining("does not list it");
    scim.addMember(GROUP, ALICE);
    scim.addMember(GROUP, ALICE);
    assertThat(last().line()).isEqualTo("PATCH /Groups/g1");
  }

  @Test
  void openProjectGetsAnExternalIdForEachGroup() {
    server.answerInTurn(new Reply(201, "{'id':'g1'}"));
    new ScimConnector(server.settings("openproject")).createGroup("acme.developer");
    assertThat(last().body()).contains("'externalId':'acme.developer'");
  }

  private Request last() {
    return server.requests().get(server.requests().size() - 1);
  }

  private static Reply page(int total, String... ids) {
    String users = Arrays.stream(ids).map(id -> "{'id':'" + id + "'}").collect(joining(","));
    return new Reply(200, "{'totalResults':%d,'Resources':[%s]}".formatted(total, users));
  }
}
