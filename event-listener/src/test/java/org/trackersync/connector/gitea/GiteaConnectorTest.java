package org.trackersync.connector.gitea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.StubServer;
import org.trackersync.connector.StubServer.Reply;
import org.trackersync.protocol.DeliveryException;

/** What the Gitea of the system tests will not answer. */
class GiteaConnectorTest {
  static final Group TEAM = new Group("3", "acme", "developers");
  static final Account ALICE =
      new Account("7", "subject", new Profile("alice", null, null, null), false, false);

  @AutoClose final StubServer server = new StubServer();
  final GiteaConnector gitea = new GiteaConnector(server.settings(""));

  @Test
  void aProxysNotFoundDoesNotMeanGone() {
    server.answerInTurn(new Reply(404, "<h1>No such site</h1>"));
    assertThatThrownBy(() -> gitea.account("7", "alice")).isInstanceOf(DeliveryException.class);
    assertThatThrownBy(() -> gitea.members(TEAM)).isInstanceOf(DeliveryException.class);
    assertThatThrownBy(() -> gitea.removeMember(TEAM, ALICE)).isInstanceOf(DeliveryException.class);
  }

  @Test
  void aMemberWhoHasJustBeenRenamedIsNotTakenForRemoved() {
    server.answerInTurn(new Reply(307, "", Map.of("Location", "/api/v1/teams/3/members/alicia")));
    assertThatThrownBy(() -> gitea.removeMember(TEAM, ALICE)).isInstanceOf(DeliveryException.class);
  }

  @Test
  void aListWithoutATotalIsReadToItsEndAndNotByItsLinks() {
    var link = Map.of("Link", "<" + server.url() + "/elsewhere>; rel=\"next\"");
    server.answerInTurn(
        new Reply(200, "[{'id':1}]", link), new Reply(200, "[{'id':2}]"), new Reply(200, "null"));
    assertThat(gitea.members(TEAM)).containsExactlyInAnyOrder("1", "2");
    assertThat(server.lines()).allMatch(line -> line.startsWith("GET /teams/3/members?"));
  }

  @Test
  void aListWithoutATotalThatNeverEndsFails() {
    server.answer(request -> new Reply(200, "[{'id':" + server.requests().size() + "}]"));
    assertThatThrownBy(() -> gitea.members(TEAM)).hasMessageContaining("does not end");
  }

  @Test
  void anEmailIsFoundBehindSimilarOnes() {
    var total = Map.of("X-Total-Count", "2");
    server.answerInTurn(
        new Reply(200, "[]"),
        new Reply(404, "{'message':'not found'}"),
        new Reply(200, "[{'email':'ali@example.org','username':'ali'}]", total),
        new Reply(200, "[{'email':'Li@example.org','username':'old'}]", total),
        new Reply(200, "{'id':8,'login':'old'}"));
    assertThat(gitea.lookUp("subject", new Profile("li", "li@example.org", null, null)))
        .map(Account::login)
        .containsExactly("old");
  }

  @Test
  void aKeyIsRefusedWhereKeysAreTurnedOff() {
    server.answerInTurn(new Reply(404, "{'message':'not found'}"));
    assertThatThrownBy(() -> gitea.addKey(ALICE, "ssh-ed25519 AAAA"))
        .hasMessageContaining("USER_DISABLED_FEATURES");
  }

  @Test
  void forgejoGetsTheSourceWithTheLoginName() {
    server.answerInTurn(new Reply(200, "{'id':7,'login':'alice','prohibit_login':true}"));
    gitea.setLocked(ALICE, true);
    assertThat(server.requests().get(0).body())
        .isEqualTo("{'login_name':'subject','prohibit_login':true,'source_id':1}");
  }
}
