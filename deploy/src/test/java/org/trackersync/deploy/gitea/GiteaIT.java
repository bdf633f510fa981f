package org.trackersync.deploy.gitea;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.trackersync.deploy.client.GiteaApi;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.contract.Connection;
import org.trackersync.deploy.harness.Chromium;
import org.trackersync.deploy.harness.Giteas;
import org.trackersync.deploy.harness.Servers;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.server.Command;
import org.trackersync.deploy.server.Gitea;

/**
 * What is particular to Gitea, on one that puts two items on a page. It is connected as the how-to
 * says, with a token that has only the scopes named there.
 */
class GiteaIT {
  static final String SYNC_ACCOUNT = "sync";

  static Gitea gitea;
  static GiteaApi api;
  static Realm realm;
  static Connection tracker;
  static User early;
  @TempDir static Path folder;

  @BeforeAll
  static void connectBeforeTheSourceExists() {
    gitea = Giteas.create("gitea").pageSize(2).start();
    api = gitea.api();
    api.createOrganization("Acme", "Developers", "Readers", "Testers");
    api.createRepository("Acme", "shop");
    api.createUser(SYNC_ACCOUNT);
    api.set(SYNC_ACCOUNT, "admin", true);
    realm = TestEnvironment.emptyRealm(Servers.admin(), "gitea");
    realm.update(
        "/users/profile",
        profile ->
            profile
                .withArray("attributes")
                .addPOJO(
                    Map.of(
                        "name",
                        "sshPublicKey",
                        "multivalued",
                        true,
                        "permissions",
                        Map.of("edit", List.of("admin", "user")))));

    String token = gitea.createToken(SYNC_ACCOUNT, Gitea.SYNC_SCOPES);
    var settings = Map.of("kind", "gitea", "url", gitea.url(), "token", token, "verify", true);
    String id = realm.post("/tracker-sync/trackers", settings).json().path("id").asText();
    tracker = new Connection(realm, new Client(id, "gitea", ""));
    early = member("early", "acme.readers");
    eventually(() -> assertThat(tracker.status().path("awaitingSetup").asBoolean()).isTrue());

    gitea.run(argumentsOf(tracker.get("/setup").path("text").asText()));
    realm.put("/tracker-sync/trackers/gitea", Map.of("sourceId", gitea.sourceId("keycloak")));
  }

  @AfterAll
  static void stop() {
    if (gitea != null) {
      gitea.close();
      Servers.admin().realm("gitea").send("DELETE", "", null);
    }
  }

  @Test
  void aChangeFromBeforeTheSourceExistedArrives() {
    awaitTeams(early, "Acme.Readers");
    assertThat(tracker.post("/test").toString()).contains("Gitea 1.25");
  }

  @Test
  void aSignInLandsInTheAccountAndALeaverLosesEveryWayIn() {
    var laptop = new Laptop(folder, "ed25519");
    User user = member("alice", "acme.developers");
    setKeys(user, laptop.publicKey());
    awaitTeams(user, "Acme.Developers");
    awaitKeys(user, laptop);
    // What Gitea's administrator granted stays, so only the lock can stop her.
    api.join("alice", "Acme.Readers");
    String token = gitea.createToken("alice", "write:repository,write:user");
    var own = new GiteaApi(gitea.url(), token);
    own.post("/user/repos", Map.of("name", "notes", "private", true));
    var ownLaptop = new Laptop(folder, "ed25519");
    own.post("/user/keys", Map.of("title", "own", "key", ownLaptop.publicKey()));
    String http = gitea.url().replace("//", "//alice:" + token + "@") + "/Acme/shop.git";
    String ssh = gitea.sshUrl("Acme/shop");

    try (var browser = new Chromium()) {
      browser.open(gitea.url() + "/user/login").click("a[href$='/user/oauth2/keycloak']");
      browser.enterPassword("alice", Realm.PASSWORD).element("img.avatar[title='First Last']");
      browser.screenshot("gitea-signed-in");
      assertThat(browser.driver().getCurrentUrl()).isEqualTo(gitea.url() + "/");
      browser.open(gitea.url() + "/Acme/shop").awaitText("README.md");
      for (var clone :
          List.of(laptop.gitClone(http), laptop.gitClone(ssh), ownLaptop.gitClone(ssh))) {
        assertThat(clone.status()).as(clone.output()).isZero();
      }

      realm.setEnabled(user, false);
      eventually(() -> assertThat(isLocked("alice")).isTrue());
      browser.open(gitea.url() + "/Acme/shop").screenshot("gitea-leaver");
      assertThat(browser.text()).containsIgnoringCase("prohibited").doesNotContain("README.md");
    }
    awaitKeys(user, ownLaptop);
    assertThat(own.send("GET", "/user", null).status()).isEqualTo(403);
    assertThat(laptop.gitClone(http).status()).isNotZero();
    assertThat(laptop.gitClone(ssh).output()).contains("Permission denied");
    assertThat(ownLaptop.gitClone(ssh).output()).contains("Your account is disabled");
    assertThat(api.teams("alice")).containsExactly("Acme.Readers");
    assertThat(api.get("/repos/alice/notes").path("name").asText()).isEqualTo("notes");
  }

  @Test
  void namesMayHaveDotsAndAnyLetterCaseAndFillManyPages() {
    api.createOrganization("Example.ORG", "a", "b", "c", "Web.Team");
    User user = member("j.doe", "EXAMPLE.org.web.team", "example.org.A", "acme.testers");
    awaitTeams(user, "Acme.Testers", "Example.ORG.Web.Team", "Example.ORG.a");
    tracker.grant(user, "example.org.c");
    tracker.revoke(user, "EXAMPLE.org.web.team");
    awaitTeams(user, "Acme.Testers", "Example.ORG.a", "Example.ORG.c");

    List<User> others = List.of(member("tom", "acme.testers"), member("tim", "acme.testers"));
    others.forEach(other -> awaitTeams(other, "Acme.Testers"));
    tracker.awaitSettled();
    api.leave("tim", "Acme.Testers");
    api.set("tom", "full_name", "Someone Else");
    tracker.reconcile();
    assertThat(api.teams("tim")).containsExactly("Acme.Testers");
    assertThat(account("tom").path("full_name").asText()).isEqualTo("First Last");
  }

  @Test
  void whatGiteaLacksOrRefusesIsReportedAndNotCreated() {
    User user = member("bob", "acme.readers", "acme.nobody", "nowhere.readers");
    awaitProblems(user, "unknown_project", "unknown_role");
    awaitTeams(user, "Acme.Readers");
    assertThat(api.send("GET", "/orgs/nowhere", null).status()).isEqualTo(404);
    assertThat(Json.strings(api.get("/orgs/acme/teams/search?q=nobody").path("data"))).isEmpty();

    User atSign = realm.createUser("me@example.org", Map.of("email", "me@example.org"));
    tracker.grant(atSign, "acme.readers");
    awaitProblems(atSign, "invalid_profile");
    awaitProblems(member("acme", "acme.readers"), "login_taken");
  }

  @Test
  void theNameAndEmailFollowAndARenamedUserKeepsTheAccount() {
    User user = member("carol", "acme.readers");
    awaitTeams(user, "Acme.Readers");
    realm.put("", Map.of("editUsernameAllowed", true));
    realm.update(
        user.path(),
        it ->
            it.put("username", "karla")
                .put("email", "karla@example.org")
                .put("firstName", "Karla")
                .put("lastName", "Ž".repeat(120)));
    tracker.grant(user, "acme.developers");
    awaitTeams(user, "Acme.Developers", "Acme.Readers");
    eventually(
        () -> assertThat(account("carol").path("email").asText()).isEqualTo("karla@example.org"));
    assertThat(account("carol").path("full_name").asText()).isEqualTo("Karla " + "Ž".repeat(94));
    assertThat(account("carol").path("login_name").asText()).isEqualTo(user.id());
    assertThat(api.user("karla")).isEmpty();
  }

  @Test
  void keysFollowTheAttributeAndOthersStay() {
    var rsa = new Laptop(folder, "rsa");
    var second = new Laptop(folder, "ed25519");
    var own = new Laptop(folder, "ed25519");
    var strangers = new Laptop(folder, "ed25519");
    User user = member("dave", "acme.readers");
    awaitTeams(user, "Acme.Readers");
    api.post("/admin/users/dave/keys", Map.of("title", "own", "key", own.publicKey()));
    api.post("/user/keys", Map.of("title", "theirs", "key", strangers.publicKey()));

    String pasted = " " + second.publicKey() + "\r\n" + own.bareKey() + " other comment\r\n";
    setKeys(user, rsa.publicKey(), pasted, strangers.publicKey());
    awaitKeys(user, rsa, second, own);
    awaitProblems(user, "invalid_key");

    setKeys(user, second.bareKey());
    awaitKeys(user, second, own);
    awaitProblems(user);
    setKeys(user);
    awaitKeys(user, own);
    assertThat(api.keys(Gitea.ADMIN)).containsExactly(strangers.bareKey());
  }

  @Test
  void theLastOwnerIsNeitherRemovedNorLockedUntilThereIsAnother() {
    api.createOrganization("solo");
    User user = member("erin", "solo.owners");
    awaitTeams(user, "solo.Owners");
    api.leave(Gitea.ADMIN, "solo.Owners");

    realm.setEnabled(user, false);
    eventually(() -> assertThat(problems(user)).containsOnly("last_owner"));
    assertThat(api.teams("erin")).containsExactly("solo.Owners");
    assertThat(isLocked("erin")).isFalse();

    api.join(Gitea.ADMIN, "solo.Owners");
    tracker.reconcile();
    awaitProblems(user);
    assertThat(api.teams("erin")).isEmpty();
    assertThat(isLocked("erin")).isTrue();
  }

  @Test
  void theAccountWhoseTokenIsUsedKeepsItsAccess() {
    User user = member("frank", "admin", "acme.readers");
    eventually(() -> assertThat(account("frank").path("is_admin").asBoolean()).isTrue());
    awaitTeams(user, "Acme.Readers");
    useTokenOf("frank");

    realm.setEnabled(user, false);
    eventually(() -> assertThat(problems(user)).containsOnly("own_account"));
    assertThat(isLocked("frank")).isFalse();
    assertThat(account("frank").path("is_admin").asBoolean()).isTrue();

    useTokenOf(SYNC_ACCOUNT);
    tracker.reconcile();
    assertThat(isLocked("frank")).isTrue();
    assertThat(account("frank").path("is_admin").asBoolean()).isFalse();
  }

  @Test
  void aLeaversAccountThatAnEarlierSignInMadeIsLocked() {
    User user = realm.createUser("gone", Map.of("enabled", false));
    api.post(
        "/admin/users",
        Map.of(
            "username",
            "former",
            "email",
            "former@example.org",
            "source_id",
            gitea.sourceId("keycloak"),
            "login_name",
            user.id()));
    tracker.reconcile();
    assertThat(isLocked("former")).isTrue();
  }

  @Test
  void anAdministratorsAccountIsLinkedOnlyByAChoice() {
    String id = api.createUser("boss").path("id").asText();
    api.set("boss", "admin", true);
    User user = member("boss", "acme.readers");
    awaitProblems(user, "login_taken");
    migrate(Map.of());
    assertThat(tracker.get("/migration/accounts?search=boss").toString())
        .contains("choice_required");
    assertThat(account("boss").path("source_id").asInt(-1)).isZero();

    String account = tracker.get("/migration/accounts?search=boss").at("/items/0/id").asText();
    realm.put(
        "/tracker-sync/trackers/gitea/migration/accounts/" + account + "/choice",
        Map.of("userId", user.id()));
    migrate(Map.of("steps", List.of("import", "preview", "adopt")));
    awaitTeams(user, "Acme.Readers");
    assertThat(account("boss").path("id").asText()).isEqualTo(id);
    assertThat(account("boss").path("login_name").asText()).isEqualTo(user.id());
  }

  private static void migrate(Map<String, ?> request) {
    tracker.post("/migration", request);
    eventually(
        () -> assertThat(tracker.get("/migration").path("state").asText()).isEqualTo("done"));
  }

  /** Lets a shell split the command, as it does when someone pastes it. */
  private static String[] argumentsOf(String command) {
    return Command.of("sh", "-c", "gitea() { printf '%s\\n' \"$@\"; }; " + command)
        .run()
        .lines()
        .toArray(String[]::new);
  }

  private static User member(String username, String... roles) {
    User user = realm.createUser(username);
    Arrays.stream(roles).forEach(role -> tracker.grant(user, role));
    return user;
  }

  private static void useTokenOf(String login) {
    String token = gitea.createToken(login, Gitea.SYNC_SCOPES);
    realm.put("/tracker-sync/trackers/gitea", Map.of("token", token));
  }

  private static void setKeys(User user, String... values) {
    realm.update(user.path(), it -> it.putObject("attributes").putPOJO("sshPublicKey", values));
  }

  private static JsonNode account(String login) {
    return api.user(login).orElseThrow(() -> new AssertionError(login + " has no account"));
  }

  private static boolean isLocked(String login) {
    return account(login).path("prohibit_login").asBoolean();
  }

  private static void awaitTeams(User user, String... teams) {
    eventually(
        () -> {
          account(user.username());
          assertThat(api.teams(user.username())).containsExactlyInAnyOrder(teams);
        });
  }

  private static void awaitKeys(User user, Laptop... laptops) {
    List<String> keys = Arrays.stream(laptops).map(Laptop::bareKey).toList();
    eventually(
        () -> assertThat(api.keys(user.username())).containsExactlyInAnyOrderElementsOf(keys));
  }

  private static void awaitProblems(User user, String... codes) {
    eventually(() -> assertThat(problems(user)).containsExactlyInAnyOrder(codes));
  }

  private static List<String> problems(User user) {
    return tracker
        .get("/problems")
        .path("items")
        .valueStream()
        .filter(item -> item.path("userId").asText().equals(user.id()))
        .flatMap(item -> Json.strings(item.path("problems"), "code").stream())
        .toList();
  }
}
