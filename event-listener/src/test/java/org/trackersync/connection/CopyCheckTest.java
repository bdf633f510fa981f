package org.trackersync.connection;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.trackersync.connection.SenderLookup.Answer;
import org.trackersync.jpa.connection.Installation;
import org.trackersync.jpa.connection.Installation.Confirmation;
import org.trackersync.jpa.connection.Installation.Refusal;

class CopyCheckTest {
  private static final String URL = "https://sso.example.org";
  private static final CopyCheck LIVE = new CopyCheck("live", URL, 0);
  private static final Installation CONNECTED = LIVE.connect(URL, 1_000);

  @Test
  void acceptsTheKeycloakThatConnected() {
    assertThat(LIVE.refusal(LIVE.visit(CONNECTED))).isEmpty();
    assertThat(new CopyCheck("live", null, 1_000).refusal(CONNECTED)).isEmpty();
    assertThat(LIVE.visit(CONNECTED).generation()).isEqualTo(1_001);
  }

  @Test
  void refusesAnotherDatabaseOrHostNameAndLeavesTheRowAlone() {
    var copy = new CopyCheck("copy", URL, 0);

    assertThat(copy.refusal(CONNECTED)).contains(Refusal.OTHER_DATABASE);
    assertThat(copy.visit(CONNECTED)).isEqualTo(CONNECTED);
    assertThat(new CopyCheck("live", "https://staging.example.org", 0).refusal(CONNECTED))
        .contains(Refusal.OTHER_URL);
  }

  @Test
  void comparesAHostNameThatIsConfiguredAlone() {
    assertThat(new CopyCheck("live", "SSO.example.org", 0).refusal(CONNECTED)).isEmpty();
    assertThat(new CopyCheck("live", "staging.example.org", 0).refusal(CONNECTED))
        .contains(Refusal.OTHER_URL);
  }

  @Test
  void onlyTheLiveKeycloakCorrectsItsAddress() {
    String other = URL + ":8443";

    assertThat(new CopyCheck("live", null, 0).readdress(CONNECTED, other).url()).isEqualTo(other);
    assertThat(new CopyCheck("copy", null, 0).readdress(CONNECTED, other)).isEqualTo(CONNECTED);
  }

  @Test
  void thePathOfAnEmbeddedDatabaseCountsHoweverItIsSpelt() {
    assertThat(DatabaseAddress.digest("jdbc:h2:file:/opt/kc/bin/./../data/db;A=1", "DB", "PUBLIC"))
        .isEqualTo(DatabaseAddress.digest("jdbc:h2:file:/opt/kc/data/db", "DB", "PUBLIC"));
  }

  @Test
  void aNodeThatRemembersALaterDatabaseStopsTheOthersToo() {
    Installation stored = new CopyCheck("live", URL, 1_001).visit(CONNECTED);

    assertThat(LIVE.refusal(LIVE.visit(stored))).contains(Refusal.OLDER_DATABASE);
  }

  @Test
  void aCopyStaysRefusedWhenTheLiveKeycloakStopsAnswering() {
    Installation denied = CopyCheck.answered(CONNECTED, Answer.UNKNOWN);

    assertThat(LIVE.refusal(CopyCheck.answered(denied, Answer.NONE)))
        .contains(Refusal.OTHER_KEYCLOAK_AT_URL);
  }

  @Test
  void anAnswerIsRequiredOnlyOnceOneHasCome() {
    assertThat(CopyCheck.answered(CONNECTED, Answer.NONE)).isEqualTo(CONNECTED);
    assertThat(CopyCheck.answered(CONNECTED, Answer.KNOWN).confirmation())
        .isEqualTo(Confirmation.REQUIRED);
  }

  @Test
  void aTakeoverOutlastsTheOldKeycloakAtTheUrlUntilTheNewOneHasAnsweredThere() {
    var moved = new CopyCheck("new", URL, 5_000);
    Installation taken = moved.takeOver(CONNECTED.refused(Refusal.OLDER_DATABASE), URL, 2_000);

    assertThat(moved.refusal(moved.visit(CopyCheck.answered(taken, Answer.UNKNOWN)))).isEmpty();
    assertThat(LIVE.refusal(taken)).as("a node with another route to the database").isEmpty();
    assertThat(
            moved.refusal(
                CopyCheck.answered(CopyCheck.answered(taken, Answer.KNOWN), Answer.UNKNOWN)))
        .contains(Refusal.OTHER_KEYCLOAK_AT_URL);
  }

  @Test
  void theOptionsOfADriverAreNoPartOfTheAddress() {
    String plain = DatabaseAddress.digest("jdbc:postgresql://db/keycloak", "keycloak", "public");

    assertThat(
            DatabaseAddress.digest("jdbc:postgresql://DB/keycloak?ssl=true", "keycloak", "public"))
        .isEqualTo(plain);
    assertThat(DatabaseAddress.digest("jdbc:postgresql://db/keycloak", "keycloak", "staging"))
        .isNotEqualTo(plain);
  }
}
