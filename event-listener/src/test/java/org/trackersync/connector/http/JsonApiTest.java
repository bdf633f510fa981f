package org.trackersync.connector.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.trackersync.connector.StubServer.TOKEN;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackersync.connector.Credential;
import org.trackersync.connector.StubServer;
import org.trackersync.connector.StubServer.Reply;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;

class JsonApiTest {
  @AutoClose final StubServer server = new StubServer();
  @AutoClose final StubServer other = new StubServer();
  final JsonApi api = new JsonApi(server.settings(""), "application/json");

  @ParameterizedTest
  @ValueSource(ints = {301, 302, 303, 307, 308})
  void aRedirectIsNotFollowed(int status) {
    server.answerInTurn(new Reply(status, "", Map.of("Location", other.url() + "/users")));
    assertThat(failure(api)).hasMessageContaining("redirects are not followed");
    assertThat(other.requests()).isEmpty();
  }

  @Test
  void aRedirectOfTheTokenUrlIsNotFollowed() {
    server.answerInTurn(new Reply(307, "", Map.of("Location", other.url() + "/token")));
    assertThat(failure(withClientCredentials())).hasMessageContaining("No access token came");
    assertThat(other.requests()).isEmpty();
  }

  @Test
  void anAnswerIsBoundedInSize() {
    server.answerInTurn(new Reply(200, "'" + "x".repeat(16 << 20) + "'"));
    assertThat(failure(api)).hasMessageContaining("over 16 MiB");
  }

  @Test
  void anAnswerIsBoundedInDepth() {
    server.answerInTurn(new Reply(200, "[".repeat(33) + "]".repeat(33)));
    assertThat(failure(api)).hasMessageContaining("over 32 levels");
  }

  @Test
  void anErrorIsOneShortLineWithoutTheToken() {
    String detail = "Bad " + TOKEN + "\\r\\nERROR " + "x".repeat(5_000);
    server.answerInTurn(new Reply(401, "{'detail': '" + detail + "'}"));
    assertThat(failure(api).getMessage()).contains("Bad *** ERROR x").hasSizeLessThan(500);
  }

  @Test
  void aPageThatIsNoJsonIsNotRepeated() {
    server.answerInTurn(new Reply(500, "<h1>private</h1>"));
    assertThat(failure(api)).hasMessageContaining("HTTP 500").hasMessageNotContaining("private");
  }

  @ParameterizedTest
  @CsvSource({
    "401, SETTINGS, true",
    "403, SETTINGS, true",
    "500, TRACKER, false",
    "502, UNREACHABLE, false",
    "504, TIMEOUT, false"
  })
  void aFailureSaysWhetherTheRequestMayHaveTakenEffect(
      int status, Reason reason, boolean unprocessed) {
    server.answerInTurn(new Reply(status, ""));
    DeliveryException failure = failure(api);
    assertThat(failure.reason()).isEqualTo(reason);
    assertThat(failure.isUnprocessed()).isEqualTo(unprocessed);
  }

  @Test
  void aShortRetryAfterIsSatOut() {
    server.answerInTurn(new Reply(429, "", Map.of("Retry-After", "1")), new Reply(201, "{}"));
    assertThat(api.send("POST", "/users", Map.of()).status()).isEqualTo(201);
  }

  @Test
  void nothingIsSentDuringALongRetryAfter() {
    server.answerInTurn(new Reply(429, "", Map.of("Retry-After", "600")));
    assertThat(failure(api).retryAfter().toSeconds()).isGreaterThan(500);
    assertThat(failure(api).isUnprocessed()).isTrue();
    assertThat(server.requests()).hasSize(1);
  }

  @Test
  void anIssuedTokenIsKeptUntilItIsRefused() {
    server.answerInTurn(
        new Reply(200, "{'access_token': 'first', 'expires_in': 3600}"),
        new Reply(200, "{}"),
        new Reply(401, ""),
        new Reply(200, "{'access_token': 'second'}"),
        new Reply(200, "{}"));
    JsonApi client = withClientCredentials();
    client.get("/a").require();
    client.get("/b").require();
    assertThat(server.requests())
        .map(request -> request.line() + " " + request.header("Authorization"))
        .containsExactly(
            "POST /token Basic c3luYzpzZWNyZXQ=",
            "GET /a Bearer first",
            "GET /b Bearer first",
            "POST /token Basic c3luYzpzZWNyZXQ=",
            "GET /b Bearer second");
    assertThat(server.requests().get(0).body())
        .isEqualTo("grant_type=client_credentials&scope=scim_v2");
  }

  @Test
  void aTokenIsTrimmedAndCannotAddAHeader() {
    server.answerInTurn(new Reply(200, "{}"));
    withToken(" pasted\r\n").get("/users");
    assertThatThrownBy(() -> withToken("a\r\nX-Other: b").get("/users"))
        .hasMessageContaining("Enter the token alone");
    assertThat(server.requests())
        .map(request -> request.header("Authorization"))
        .containsExactly("Bearer pasted");
  }

  private JsonApi withToken(String token) {
    return new JsonApi(server.settings(new Credential.Bearer(() -> token)), "application/json");
  }

  private JsonApi withClientCredentials() {
    var credential =
        new Credential.ClientCredentials(
            server.url().resolve("/token"), "sync", "secret", "scim_v2");
    return new JsonApi(server.settings(credential), "application/json");
  }

  private static DeliveryException failure(JsonApi client) {
    return catchThrowableOfType(DeliveryException.class, () -> client.get("/users").require());
  }
}
