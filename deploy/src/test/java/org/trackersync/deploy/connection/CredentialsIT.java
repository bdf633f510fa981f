package org.trackersync.deploy.connection;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.connection.ScimTracker.TRACKERS;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.console.Administrator;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.Servers;
import org.trackersync.deploy.harness.TestEnvironment;

/** Where the credential of a tracker without a plugin goes, and where it does not. */
class CredentialsIT {
  @AutoClose static final Application application = new Application("credentials-scimmy");
  static Realm realm;

  @BeforeAll
  static void createRealm() {
    realm = TestEnvironment.emptyRealm(Servers.admin(), "credentials");
    realm.put("", Map.of("adminEventsEnabled", true, "adminEventsDetailsEnabled", true));
  }

  @AfterEach
  void disconnect() {
    Json.strings(realm.get(TRACKERS), "clientId").forEach(id -> realm.delete(TRACKERS + "/" + id));
  }

  @AfterAll
  static void deleteRealm() {
    realm.delete("");
  }

  @Test
  void aPastedTokenWorksAndCannotBeReadBack() {
    var tracker =
        tracker("pasted")
            .connect(
                Map.of(
                    "kind", " SCIM ",
                    "url", " " + application.url("pasted") + "/Users/\n",
                    "token", "\u00a0Bearer " + application.token() + " \r\n"));
    tracker.edit(Map.of("token", application.token())).ok();

    assertThat(application.tokensAt("pasted")).containsExactly(application.token());
    assertThat(realm.get(tracker.path() + "/setup").path("credential").asText())
        .isEqualTo("stored");
    assertThat(realm.get(tracker.client().path()).path("standardFlowEnabled").asBoolean(true))
        .isFalse();
    assertThat(
            List.of(
                realm.get(tracker.path()).toString(),
                realm.get(tracker.path() + "/setup").toString(),
                realm.post(tracker.path() + "/test").body(),
                realm.get(tracker.client().path()).toString(),
                realm.post("/partial-export?exportClients=true").body(),
                realm.get("/admin-events?max=1000").toString()))
        .allSatisfy(text -> assertThat(text).isNotBlank().doesNotContain(application.token()));
    assertThat(Disk.read(Build.log("keycloak")).contains(application.token())).isFalse();
  }

  @Test
  void anotherAddressGetsNothingUntilTheTokenIsEnteredForIt() {
    var tracker = tracker("moving").connect(Map.of());
    String elsewhere = application.url("elsewhere");

    Response refused = tracker.edit(Map.of("url", elsewhere, "verify", true));
    assertThat(refused.status()).isEqualTo(400);
    assertThat(refused.body()).contains("Enter the bearer token again");

    realm.update(
        syncMapper(tracker), it -> it.withObject("/config").put("tracker.address", elsewhere));
    User waiting = tracker.hire("waiting");
    tracker.awaitFailure("settings", "enter the credential again");
    assertThat(realm.post(tracker.path() + "/test").json().path("passed").asBoolean()).isFalse();
    assertThat(realm.get(tracker.path() + "/setup").path("credential").asText())
        .isEqualTo("missing");
    assertThat(tracker.edit(Map.of("deleteUsers", true)).status()).isEqualTo(400);
    assertThat(application.requestsAt("elsewhere")).isEmpty();

    tracker.edit(Map.of("token", application.token())).ok();
    tracker.awaitArrival(waiting);
    assertThat(application.writesAt("elsewhere")).isNotEmpty();

    tracker.edit(Map.of("url", application.url("third"), "token", application.token())).ok();
    tracker.awaitArrival(tracker.hire("third"));
    assertThat(application.writesAt("third")).isNotEmpty();
  }

  @Test
  void aClientSecretGoesOnlyToItsTokenUrl() {
    var seen = new CopyOnWriteArrayList<Proxy.Request>();
    String granted = Json.write(Map.of("access_token", application.token()));
    try (var issuer =
        new Proxy(
            request -> {
              seen.add(request);
              return Optional.of(Response.of(200, Map.of(), granted));
            })) {
      var tracker =
          tracker("granted")
              .connect(
                  Map.of(
                      "auth", "client_credentials",
                      "tokenUrl", issuer.url() + "/token/",
                      "tokenClientId", "sync",
                      "token", "s3cret\n",
                      "scope", "read  write"));
      assertThat(seen.get(0).headers().get("Authorization"))
          .isEqualTo("Basic " + Base64.getEncoder().encodeToString("sync:s3cret".getBytes(UTF_8)));
      assertThat(seen.get(0).body()).contains("scope=read+write");

      String other = issuer.url() + "/other";
      assertThat(tracker.edit(Map.of("tokenUrl", other)).body()).contains("client secret again");
      assertThat(tracker.edit(Map.of("auth", "bearer")).body()).contains("bearer token again");
      realm.update(
          tracker.client().path(),
          it -> it.withObject("/attributes").put("tracker.token.url", other));
      tracker.awaitFailure("settings", "enter the credential again");

      assertThat(seen).extracting(Proxy.Request::path).containsOnly("/token/");
      assertThat(application.tokensAt("granted")).containsExactly(application.token());
    }
  }

  @Test
  void aTokenThatTheRealmSignsOpensOnlyTheApplication() {
    Client client = realm.createClient("signed", Map.of("standardFlowEnabled", true));
    application.trust(realm.issuer(), "signed");
    var tracker =
        tracker("signed").connect(Map.of("auth", "realm_token", "token", "", "existing", true));

    String token = application.tokensAt("signed").get(0);
    JsonNode claims = Json.claims(token);
    assertThat(claims.path("sub")).isEqualTo(realm.get(tracker.path() + "/setup").path("subject"));
    assertThat(claims.path("exp").asLong() - claims.path("iat").asLong()).isEqualTo(120);
    assertThat(realm.get(client.path()).path("standardFlowEnabled").asBoolean()).isTrue();
    var bearer = Map.of("Authorization", "Bearer " + token);
    for (String url :
        List.of(
            realm.issuer() + "/protocol/openid-connect/userinfo",
            realm.issuer().replace("/realms/", "/admin/realms/") + "/users")) {
      assertThat(Http.send("GET", url, bearer, "").status()).as(url).isEqualTo(401);
    }
    var form = Map.of("client_id", "signed", "client_secret", client.secret(), "token", token);
    assertThat(Http.postForm(realm.tokenEndpoint() + "/introspect", form).json().path("active"))
        .hasToString("false");
    assertThat(tracker.edit(Map.of("url", application.url("unsigned"))).status()).isEqualTo(400);
    assertThat(application.requestsAt("unsigned")).isEmpty();
  }

  @Test
  void onlyAManagerOfTheRealmNamesAnEntryOfTheVault() {
    var entry = Servers.vault().resolve(realm.name() + "_app");
    Disk.write(entry, application.token() + "\n");
    var tracker = tracker("vaulted");
    Map<String, String> reference = Map.of("token", "${vault.app}");
    var clientManager = Administrator.create(realm, "clients", "manage-clients");

    Response refused = clientManager.send("POST", TRACKERS, tracker.request(reference));
    assertThat(refused.status()).isEqualTo(403);
    assertThat(refused.body()).contains("manage-realm");
    assertThat(application.requestsAt("vaulted")).isEmpty();

    tracker.connect(reference);
    assertThat(realm.get(tracker.path() + "/setup").path("credential").asText()).isEqualTo("vault");
    assertThat(clientManager.send("PUT", tracker.path(), reference).status()).isEqualTo(403);
    clientManager.send("PUT", tracker.path(), Map.of("deleteUsers", true)).ok();

    Disk.delete(entry);
    tracker.awaitFailure("settings", "vault has no entry");
    Disk.write(entry, "rotated");
    realm.post(tracker.path() + "/test");
    assertThat(application.tokensAt("vaulted")).containsExactly(application.token(), "rotated");
  }

  @Test
  void theCredentialGoesWithTheTracker() {
    var tracker = tracker("ended").connect(Map.of());
    JsonNode mapper = realm.get(syncMapper(tracker));
    String mappers = tracker.client().path() + "/protocol-mappers/models";

    realm.delete(tracker.path());
    realm.post(mappers, mapper);
    tracker.awaitFailure("settings", "no credential");

    // A tracker that was only ever declared by its mapper is no copy, and needs no takeover.
    tracker.edit(Map.of("token", application.token())).ok();
    tracker.awaitArrival(tracker.hire("second"));
  }

  @Test
  void aClientThatIsImportedInItsOwnPlaceWaitsForATokenAndATakeover() {
    var tracker = tracker("imported").connect(Map.of());
    JsonNode exported = realm.get(tracker.client().path());
    realm.delete(tracker.client().path());
    realm.post("/clients", exported);
    assertThat(tracker.client().id()).isEqualTo(exported.path("id").asText());
    List<String> writes = application.writesAt("imported");
    User waiting = tracker.hire("waiting");

    tracker.awaitFailure("settings", "no credential");
    tracker.edit(Map.of("token", application.token())).ok();
    tracker.awaitFailure("other_installation", "came with an import");
    assertThat(tracker.takeOver().status()).isEqualTo(409);
    assertThat(tracker.dryRun().at("/totals/additions").asInt()).isPositive();
    assertThat(application.writesAt("imported")).isEqualTo(writes);

    tracker.takeOver().ok();
    tracker.awaitArrival(waiting);
  }

  @Test
  void withoutVerifyingAWrongTokenIsSavedWithAWarning() {
    var tracker = tracker("hopeful");
    JsonNode answer = realm.post(TRACKERS, tracker.request(Map.of("token", "wrong"))).json();
    User waiting = tracker.hire("waiting");

    assertThat(answer.path("warning").asText()).contains("401");
    eventually(
        () -> assertThat(realm.get(tracker.path()).path("status").asText()).isEqualTo("failing"));
    tracker.edit(Map.of("token", application.token(), "verify", true)).ok();
    tracker.awaitArrival(waiting);
  }

  static Stream<Arguments> mistakes() {
    String tokenUrl = application.url("mistaken") + "/token";
    return Stream.of(
        Arguments.of(Map.of("kind", "jira"), "redmine, gitea, scim"),
        Arguments.of(Map.of("kind", ""), "Redmine needs no"),
        Arguments.of(Map.of("url", " "), "starts with https://"),
        Arguments.of(Map.of("token", "\n"), "Enter the bearer token"),
        Arguments.of(Map.of("token", "first-half\nsecond-half"), "on one line"),
        Arguments.of(Map.of("token", "${vault.absent}"), "vault has no entry"),
        Arguments.of(Map.of("token", "first-half", "verify", true), "401"),
        Arguments.of(Map.of("auth", "basic"), "bearer, client_credentials, realm_token"),
        Arguments.of(Map.of("auth", "realm_token"), "Leave it out"),
        Arguments.of(Map.of("tokenUrl", tokenUrl), "only for client credentials"),
        Arguments.of(
            Map.of("auth", "client_credentials", "tokenUrl", tokenUrl.replace("//", "//a:b@")),
            "Token URL: The address must not contain a user name"),
        Arguments.of(Map.of("product", "jira"), "openproject"),
        Arguments.of(Map.of("sourceId", 1), "only for the kind gitea"),
        Arguments.of(Map.of("kind", "gitea", "sourceId", 0), "whole number from 1"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("mistakes")
  void aMistakeIsNamedAndLeavesNoClient(Map<String, ?> members, String message) {
    Response answer = realm.send("POST", TRACKERS, tracker("mistaken").request(members));

    assertThat(answer.status()).isEqualTo(400);
    assertThat(answer.body()).contains(message).doesNotContain("first-half", application.token());
    assertThat(realm.get("/clients?clientId=mistaken")).isEmpty();
  }

  private static ScimTracker tracker(String name) {
    return new ScimTracker(realm, application, name);
  }

  private static String syncMapper(ScimTracker tracker) {
    String mappers = tracker.client().path() + "/protocol-mappers/models";
    return realm
        .get(mappers)
        .valueStream()
        .filter(mapper -> mapper.path("protocolMapper").asText().equals("tracker-sync-mapper"))
        .map(mapper -> mappers + "/" + mapper.path("id").asText())
        .findFirst()
        .orElseThrow();
  }
}
