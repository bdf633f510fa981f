package org.trackersync.deploy.scim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.ScimApi;
import org.trackersync.deploy.contract.Connection;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.ScimClient;
import org.trackersync.deploy.harness.Scimmy;
import org.trackersync.deploy.harness.Servers;
import org.trackersync.deploy.harness.TestEnvironment;

/** What is particular to SCIM, on two servers that we did not write: scimmy and Keycloak's own. */
class ScimServersIT {
  static final String APPLICATION_REALM = "scim-application";

  @AutoClose static final Scimmy scimmy = new Scimmy("scimmy");

  final Realm realm = TestEnvironment.emptyRealm(Servers.admin(), "scim-servers");
  ScimApi api = scimmy.api();
  Connection tracker;

  @BeforeEach
  void reset() {
    scimmy.reset();
    realm.put("", Map.of("editUsernameAllowed", true));
  }

  @AfterEach
  void deleteRealms() {
    realm.send("DELETE", "", null);
    Servers.admin().realm(APPLICATION_REALM).send("DELETE", "", null);
  }

  @Test
  void scimmyFollowsByPatchWithATokenThatTheRealmSigns() {
    scimmy.configure("trust", Map.of("issuer", realm.issuer(), "audience", "app"));
    connect(Map.of("url", scimmy.url() + "/", "auth", "realm_token", "product", "scimmy"));
    followsAUsersWholeLife(/* keepsExternalId= */ true);
    assertThat(scimmy.requests())
        .anyMatch(request -> request.startsWith("PATCH /Users/"))
        .noneMatch(request -> request.matches("(PUT|DELETE) .*"));
  }

  @ParameterizedTest(name = "with an attribute for externalId: {0}")
  @ValueSource(booleans = {true, false})
  void keycloakFollowsWithClientCredentials(boolean keepsExternalId) {
    assumeTrue(ScimClient.isEnabled(Servers.admin()), "This Keycloak has no SCIM API.");
    Realm application = TestEnvironment.emptyRealm(Servers.admin(), APPLICATION_REALM);
    var server = new ScimClient(application);
    if (keepsExternalId) {
      var attribute =
          Map.of(
              "name", "externalId",
              "annotations", Map.of("kc.scim.schema.attribute", "externalId"),
              "permissions", Map.of("edit", List.of("admin")));
      application.update("/users/profile", it -> it.withArray("attributes").addPOJO(attribute));
    }
    api = server.api();
    connect(
        Map.of(
            "url", server.url(),
            "auth", "client_credentials",
            "tokenUrl", application.tokenEndpoint(),
            "tokenClientId", server.client().clientId(),
            "token", server.client().secret(),
            "product", keepsExternalId ? "keycloak" : "generic"));
    followsAUsersWholeLife(keepsExternalId);
  }

  @Test
  void withoutPatchAndFiltersAndOnSmallPagesWhatOthersWroteStays() {
    for (String login : List.of("local1", "local2", "local3")) {
      api.createUser(login);
      api.join(login, "local-" + login);
    }
    api.join("local3", "ACME.Developer");
    scimmy.configure("pageSize", 2);
    connectScimmy(Map.of());
    User user = member("alice", "blog.reporter");
    awaitGroups("alice", "blog.reporter");
    tracker.awaitSettled();
    api.set("alice", "title", "Engineer");
    api.set(
        "alice",
        "emails",
        List.of(
            Map.of("value", "alice@example.org", "primary", true),
            Map.of("value", "home@example.org", "type", "home")));

    List.of("patch", "filter", "listsGroupsOfUser").forEach(it -> scimmy.configure(it, false));
    assertThat(tracker.post("/test").toString()).contains("with PUT");
    tracker.grant(user, "acme.developer");
    realm.update(user.path(), it -> it.put("lastName", "Archer").put("email", "new@example.org"));
    member("bob", "acme.developer");
    awaitGroups("alice", "ACME.Developer", "blog.reporter");
    awaitGroups("bob", "ACME.Developer");
    tracker.awaitSettled();
    realm.setEnabled(user, false);
    awaitGroups("alice");
    eventually(() -> assertThat(account("alice").path("active").asBoolean(true)).isFalse());

    JsonNode alice = account("alice");
    assertThat(alice.path("title").asText()).isEqualTo("Engineer");
    assertThat(alice.at("/name/familyName").asText()).isEqualTo("Archer");
    assertThat(Json.strings(alice.path("emails"), "value"))
        .containsExactly("new@example.org", "home@example.org");
    assertThat(api.groups("local3")).containsExactly("ACME.Developer", "local-local3");
    assertThat(api.groups("bob")).containsExactly("ACME.Developer");
  }

  @Test
  void aRateLimitLosesAndDuplicatesNothing() {
    connectScimmy(Map.of());
    scimmy.configure("throttleEvery", 6);
    int before = scimmy.requests().size();
    IntStream.range(0, 4).forEach(number -> member("user" + number, "acme.developer"));
    tracker.awaitSettled();
    assertThat(scimmy.requests()).as("enough to be throttled").hasSizeGreaterThan(before + 6);
    JsonNode contents = scimmy.contents();
    assertThat(contents.path("users")).hasSize(4);
    assertThat(contents.path("groups")).hasSize(1);
    assertThat(Json.strings(contents.at("/groups/0/members"), "value"))
        .containsExactlyInAnyOrderElementsOf(Json.strings(contents.path("users"), "id"));
  }

  /** Each POST arrives twice, so the answer that sync gets is scimmy's 409. */
  @Test
  void aConflictWithWhatExistsAlreadyMakesNoDuplicate() {
    var conflicted = new AtomicBoolean();
    try (var repeater =
        new Proxy(
            request -> {
              var answer = request.forwardTo(scimmy.origin());
              if (request.method().equals("POST")) {
                answer = request.forwardTo(scimmy.origin());
                conflicted.set(answer.orElseThrow().status() == 409);
              }
              return answer;
            })) {
      connectScimmy(Map.of("url", repeater.url() + "/scim/v2"));
      User user = member("alice", "acme.developer");
      awaitGroups("alice", "acme.developer");
      tracker.revoke(user, "acme.developer");
      awaitGroups("alice");
    }
    assertThat(conflicted).isTrue();
    assertThat(api.users()).hasSize(1);
    assertThat(api.groups()).hasSize(1);
  }

  @Test
  void withTheOptionADeletedUserIsDeletedAndADisabledOneIsNot() {
    connectScimmy(Map.of("deleteUsers", true));
    User deleted = member("alice", "acme.developer");
    User disabled = member("bob", "acme.developer");
    awaitGroups("alice", "acme.developer");
    awaitGroups("bob", "acme.developer");
    realm.delete(deleted.path());
    realm.setEnabled(disabled, false);
    tracker.awaitSettled();
    assertThat(api.user("alice")).isEmpty();
    assertThat(account("bob").path("active").asBoolean(true)).isFalse();
  }

  private void followsAUsersWholeLife(boolean keepsExternalId) {
    api.createUser("local");
    User user = member("alice", "acme.developer");
    realm.join(user, realm.group("/teams/support"));
    awaitGroups("alice", "acme.developer", "support");
    api.join("local", "acme.developer");
    JsonNode created = account("alice");
    assertThat(created.path("externalId").asText()).isEqualTo(keepsExternalId ? user.id() : "");
    assertThat(created.path("active").asBoolean()).isTrue();

    realm.update(
        user.path(),
        it ->
            it.put("username", "alicia")
                .put("firstName", "Žofie D'Arc")
                .put("email", "z@example.org"));
    tracker.revoke(user, "acme.developer");
    awaitGroups("alicia", "support");
    tracker.reconcile();
    JsonNode renamed = account("alicia");
    assertThat(renamed.path("id")).isEqualTo(created.path("id"));
    assertThat(renamed.at("/name/givenName").asText()).isEqualTo("Žofie D'Arc");
    assertThat(Json.strings(renamed.path("emails"), "value")).containsExactly("z@example.org");
    assertThat(api.groups("local")).containsExactly("acme.developer");
    assertThat(tracker.status().path("problems").asInt(-1)).isZero();

    realm.delete(user.path());
    eventually(() -> assertThat(account("alicia").path("active").asBoolean(true)).isFalse());
    awaitGroups("alicia");
  }

  private void connectScimmy(Map<String, ?> settings) {
    var all = new HashMap<String, Object>(Map.of("url", scimmy.url(), "token", scimmy.token()));
    all.putAll(settings);
    connect(all);
  }

  private void connect(Map<String, ?> settings) {
    var request =
        new HashMap<String, Object>(Map.of("kind", "scim", "clientId", "app", "verify", true));
    request.putAll(settings);
    String id = realm.post("/tracker-sync/trackers", request).json().path("id").asText();
    tracker = new Connection(realm, new Client(id, "app", ""));
  }

  private User member(String username, String role) {
    User user = realm.createUser(username);
    tracker.grant(user, role);
    return user;
  }

  private JsonNode account(String userName) {
    return api.user(userName).orElseThrow(() -> new AssertionError(userName + " has no account"));
  }

  private void awaitGroups(String userName, String... groups) {
    eventually(() -> assertThat(api.groups(userName)).containsExactlyInAnyOrder(groups));
  }
}
