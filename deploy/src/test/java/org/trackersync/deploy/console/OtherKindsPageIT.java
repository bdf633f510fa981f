package org.trackersync.deploy.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.Giteas;
import org.trackersync.deploy.harness.Scimmy;
import org.trackersync.deploy.harness.Servers;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.server.Gitea;

/** Connecting the trackers without a plugin in the browser: Gitea in English, SCIM in Czech. */
class OtherKindsPageIT {
  private static final String GITEA = "/tracker-sync/trackers/gitea";

  private static Realm realm;
  private static Console console;

  @BeforeAll
  static void createRealm() {
    realm = TestEnvironment.emptyRealm(Servers.admin(), "other-kinds");
    realm.put(
        "",
        Map.of(
            "adminTheme",
            Console.THEME,
            "internationalizationEnabled",
            true,
            "supportedLocales",
            List.of("en", "cs"),
            "defaultLocale",
            "en"));
    console = new Console();
  }

  @AfterAll
  static void close() {
    console.close();
    realm.delete("");
  }

  @Test
  void connectsGiteaBeforeItsSourceExistsAndLinksAnAccountWhoseNameClashes() {
    try (Gitea gitea = Giteas.create("page-gitea").start()) {
      gitea.api().createOrganization("acme", "developers");
      gitea.api().createUser("bob");
      signIn("en").click("Connect a tracker").click("Gitea");
      review("gitea-connect")
          .type("Gitea's address", gitea.url() + "/user/settings/applications")
          .type("Access token", "wrong")
          .click("Connect")
          .shows("does not accept a call")
          .type("Access token", gitea.token())
          .click("Connect")
          .state("Waiting for set-up")
          .shows("gitea admin auth add-oauth --name keycloak");
      review("gitea-setup");
      JsonNode client = realm.get("/clients?clientId=gitea").get(0);
      assertThat(Json.strings(client.path("redirectUris")))
          .containsExactly(gitea.url() + "/user/oauth2/keycloak/callback");
      assertThat(console.browser.driver().getPageSource())
          .doesNotContain(gitea.token(), client.path("secret").asText());
      assertThat(console.browser.element(".ts-page a[target]").getDomAttribute("href"))
          .isEqualTo(gitea.url() + "/-/admin/auths");

      member("gitea", "alice", "acme.developers");
      member("gitea", "bob", "acme.developers");
      console.click("Test").shows("authentication source is not known yet");
      realm.post(GITEA + "/reconcile");
      eventually(
          () -> assertThat(realm.get(GITEA).path("backlog").asInt()).isGreaterThanOrEqualTo(2));
      assertThat(gitea.api().user("alice")).isEmpty();
      console.click("Show the secret").shows(client.path("secret").asText());
      String command = console.browser.element(".ts-code").getText();
      gitea.run(command.substring("gitea ".length()).split(" ", -1));
      assertThat(realm.get(GITEA).path("awaitingSetup").asBoolean()).isTrue();
      console
          .type("ID of the authentication source", " " + gitea.sourceId("keycloak"))
          .click("Save")
          .shows("Gitea is connected.")
          .click("Test")
          .shows("accepted the credential")
          .click("Status")
          .shows("Another account has this login");
      worded().click("Organizations").shows("developers: 2");
      worded().accessTo("acme").shows("alice Active developers Sync");
      worded().click("alice").shows("Team acme.developers");
      worded().click("Migration").click("Find matches").shows("bob@example.org");
      worded()
          .click("Next: Import")
          .click("Start the import")
          .click("Next: Adopt")
          .shows("Accounts to link");
      worded().click("Link and adopt").click("Link the accounts");

      eventually(() -> assertThat(gitea.api().teams("bob")).containsExactly("acme.developers"));
      console.state("Healthy").click("Setup").click("Edit").shows("Access token");
      worded()
          .type("Name of the authentication source", "Company SSO")
          .click("Save")
          .shows("--name 'Company SSO'");
      assertThat(Json.strings(realm.get("/clients?clientId=gitea").at("/0/redirectUris")))
          .containsExactly(gitea.url() + "/user/oauth2/Company%20SSO/callback");
      console.click("Disconnect").shows("forget the credential");
      worded().click("Stop syncing").shows("Trackers follow");
    }
  }

  @Test
  void connectsAScimApplicationAndAsksForTheTokenAgainAtANewAddress() {
    try (var application = new Scimmy("page-scimmy")) {
      signIn("cs").click("Připojit tracker").click("Aplikace se SCIM");
      console.type("Základní URL pro SCIM", application.url()).type("Token", application.token());
      review("scim-connect").click("Připojit").shows("Aplikace je připojena.", "Uložen");
      User carol = member("scim", "carol", "acme.developer");
      eventually(() -> assertThat(application.api().user("carol")).isPresent());
      realm.setEnabled(carol, false);
      eventually(
          () ->
              assertThat(application.api().user("carol").orElseThrow().path("active"))
                  .hasToString("false"));
      console.click("Uživatelé").shows("carol Deaktivován");
      worded().click("Projekty").shows("acme");
      worded().click("Nastavení").click("Upravit");

      console
          .type("Základní URL pro SCIM", application.url().replace("127.0.0.1", "localhost"))
          .click("Uložit")
          .shows("Enter the bearer token again");
      review("scim-edit");
      application.configure("trust", Map.of("issuer", realm.issuer(), "audience", "scim"));
      console.browser.driver().findElement(By.cssSelector("option[value=realm_token]")).click();
      console.type("Základní URL pro SCIM", application.url()).click("Uložit");
      console.shows("Subjekt tracker-sync-scim").click("Otestovat").shows("údaj byl přijat");
      review("scim-setup");
      console.browser.click("#nav-item-trackers");
      console.shows("scim Aplikace se SCIM");
      realm.delete("/tracker-sync/trackers/scim");
    }
  }

  /** For the views that Redmine does not have, and {@link PageIT} therefore does not review. */
  private static Console review(String name) {
    console.review(name);
    return worded();
  }

  /** Only the form's choice of kinds may name Redmine. */
  private static Console worded() {
    assertThat(console.text().replace("Redmine Gitea", ""))
        .doesNotContainIgnoringCase("redmin", "plugin");
    return console;
  }

  private static Console signIn(String language) {
    var owner = Administrator.create(realm, "owner-" + language, "realm-admin");
    realm.update(
        owner.user().path(), it -> it.withObject("/attributes").putArray("locale").add(language));
    return console.signIn(
        Servers.admin(), realm.name(), owner.user().username(), Realm.PASSWORD, realm.name());
  }

  private static User member(String clientId, String username, String role) {
    String id = realm.get("/clients?clientId=" + clientId).at("/0/id").asText();
    User user = realm.createUser(username);
    realm.grant(user, realm.role(new Client(id, clientId, ""), role));
    return user;
  }
}
