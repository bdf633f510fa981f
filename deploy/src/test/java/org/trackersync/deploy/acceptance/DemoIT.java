package org.trackersync.deploy.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.io.IOException;
import java.io.StringReader;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.GiteaApi;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.RedmineApi;
import org.trackersync.deploy.demo.Demo;
import org.trackersync.deploy.harness.Browser;
import org.trackersync.deploy.harness.Giteas;
import org.trackersync.deploy.harness.OwnServers;
import org.trackersync.deploy.harness.Page;
import org.trackersync.deploy.server.Command;
import org.trackersync.deploy.server.Daemon;
import org.trackersync.deploy.server.Gitea;
import org.trackersync.deploy.server.Ports;

/**
 * Uses the demo as a script would. It runs in its own folder, to leave the developer's demo alone.
 */
@OwnServers
class DemoIT {
  final Path home = Build.target().resolve("servers/demo");
  final Daemon demo = new Daemon(home, Build.log("demo"));
  final Properties env = new Properties();

  @AfterEach
  void stop() {
    demo.stop();
  }

  @Test
  void theDemoIsAsItsGreetingSaysAndKeepsItsDataOverARestart() throws IOException {
    start(Demo.class.getName(), "--reset");
    var redmine = new RedmineApi(value("REDMINE_URL"), value("REDMINE_API_KEY"));
    assertThat(redmine.account("alice").roles())
        .containsExactly("acme.developer", "blog.reporter", "handbook.reporter");
    assertThat(redmine.account("bob").roles()).containsExactly("acme.reporter", "infra.manager");
    assertThat(redmine.account("carol").admin()).isTrue();
    var browser = new Browser(value("REDMINE_URL"));
    browser.signIn("keycloak", "dave");
    assertThat(browser.signedInAs()).contains("dave");
    assertThat(loginSeenByRedmine(deviceToken(browser))).isEqualTo("dave");

    ProcessHandle.of(demo.pid()).orElseThrow().destroy();
    eventually(() -> assertThat(demo.isRunning()).isFalse());
    assertThat(home.resolve("env")).doesNotExist();
    assertThat(List.of("KEYCLOAK_URL", "REDMINE_URL"))
        .allMatch(key -> Ports.isFree(URI.create(value(key)).getPort()));

    boolean addGitea = Giteas.isExpected();
    start("-Ddemo.gitea=" + addGitea, Demo.class.getName());
    String dave = realm().get("/users?username=dave").path(0).path("id").asText();
    realm().join(new Realm.User(dave, "dave"), realm().group("/projects/infra/reporter"));
    eventually(() -> assertThat(redmine.account("dave").roles()).containsExactly("infra.reporter"));

    assumeTrue(addGitea, Gitea.MISSING);
    var gitea = new GiteaApi(value("GITEA_URL"), value("GITEA_TOKEN"));
    eventually(
        () -> {
          assertThat(gitea.users())
              .map(user -> user.path("login").asText())
              .contains("alice", "bob", "carol", "dave");
          assertThat(gitea.teams("alice")).containsExactly("acme.developer", "blog.reporter");
          assertThat(gitea.teams("bob")).containsExactly("infra.manager");
          assertThat(gitea.user("carol").orElseThrow().path("is_admin").asBoolean()).isTrue();
          assertThat(gitea.teams("dave")).containsExactly("infra.reporter");
        });
  }

  private void start(String... arguments) throws IOException {
    Path file = home.resolve("env");
    Disk.delete(file);
    String classPath =
        Build.target() + "/classes:" + Disk.read(Build.target().resolve("classpath"));
    demo.start(
        Command.of(System.getProperty("java.home") + "/bin/java", "-cp", classPath)
            .arguments(List.of("-Ddemo.home=" + home))
            .arguments(List.of(arguments)),
        () -> Files.exists(file));
    env.load(new StringReader(Disk.read(file)));
  }

  /** Runs the device grant, which the user approves in a browser that is signed in. */
  private String deviceToken(Browser browser) {
    var form = new HashMap<>(Map.of("client_id", "redmine-cli"));
    var device =
        Http.postForm(realm().issuer() + "/protocol/openid-connect/auth/device", form).ok().json();
    Page consent = browser.get(device.path("verification_uri_complete").asText());
    browser.submit(consent, "[name=accept]", Map.of("accept", "Yes"));
    form.put("grant_type", "urn:ietf:params:oauth:grant-type:device_code");
    form.put("device_code", device.path("device_code").asText());
    return Http.postForm(realm().tokenEndpoint(), form).ok().json().path("access_token").asText();
  }

  private String loginSeenByRedmine(String token) {
    var bearer = Map.of("Authorization", "Bearer " + token);
    var answer = Http.send("GET", value("REDMINE_URL") + "/users/current.json", bearer, "");
    return answer.ok().json().at("/user/login").asText();
  }

  private Realm realm() {
    return new KeycloakAdmin(value("KEYCLOAK_URL")).realm(value("REALM"));
  }

  private String value(String key) {
    return env.getProperty(key);
  }
}
