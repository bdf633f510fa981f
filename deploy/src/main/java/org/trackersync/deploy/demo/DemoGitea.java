package org.trackersync.deploy.demo;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.GiteaApi;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.server.Daemon;
import org.trackersync.deploy.server.Gitea;

/** The demo's Gitea. Once it has been added, it starts with the demo until that is reset. */
final class DemoGitea {
  private static final String CLIENT_ID = "gitea";
  private static final String SOURCE = "keycloak";

  private final Gitea server;

  /** Written last, so an addition that was interrupted begins again. */
  private final Path portsFile;

  DemoGitea(Path demo) {
    server = new Gitea(demo.resolve("gitea"), demo.resolve("gitea.log"));
    portsFile = demo.resolve("gitea-ports");
  }

  boolean isAdded() {
    return Files.exists(portsFile);
  }

  void reset() {
    Disk.delete(portsFile);
    server.close();
  }

  /** Keycloak must be up, because Gitea reads its source's configuration as it starts. */
  void start(Realm realm) {
    if (isAdded()) {
      int[] ports = DemoPorts.readFree(portsFile);
      server.ports(ports[0], ports[1]).start();
      return;
    }
    reset();
    int http = DemoPorts.prefer(3001);
    int ssh = DemoPorts.prefer(2222);
    createOrganizations(server.ports(http, ssh).start().api());
    grantAccess(realm, connect(realm));
    Disk.write(portsFile, http + " " + ssh + "\n");
  }

  Daemon daemon() {
    return server.daemon();
  }

  List<String> env() {
    return List.of(
        "GITEA_URL=" + server.url(),
        "GITEA_TOKEN=" + server.token(),
        "GITEA_PID=" + daemon().pid());
  }

  String greeting() {
    return Disk.resource(DemoGitea.class, "gitea-greeting.txt")
        .replace("{gitea}", server.url())
        .replace("{gitea-admin}", Gitea.ADMIN + " / " + Gitea.PASSWORD);
  }

  /** The same names as in Redmine, so that a group such as /projects/blog/reporter serves both. */
  private static void createOrganizations(GiteaApi api) {
    Map.of("acme", "shop", "blog", "site", "infra", "servers")
        .forEach(
            (organization, repository) -> {
              api.createOrganization(organization, "manager", "developer", "reporter");
              api.createRepository(organization, repository);
            });
  }

  private Client connect(Realm realm) {
    for (JsonNode unfinished : realm.get("/clients?clientId=" + CLIENT_ID)) {
      realm.delete("/clients/" + unfinished.path("id").asText());
    }
    String token = server.createToken(Gitea.ADMIN, Gitea.SYNC_SCOPES);
    // The first source of a new Gitea gets the id 1.
    realm.post(
        "/tracker-sync/trackers",
        Map.of(
            "kind",
            "gitea",
            "url",
            server.url(),
            "clientId",
            CLIENT_ID,
            "token",
            token,
            "sourceId",
            1));
    JsonNode client = realm.get("/clients?clientId=" + CLIENT_ID).path(0);
    String secret = client.path("secret").asText();
    server.addSource(SOURCE, realm.issuer(), CLIENT_ID, secret);
    return new Client(client.path("id").asText(), CLIENT_ID, secret);
  }

  private static void grantAccess(Realm realm, Client client) {
    Role operations = realm.realmRole("operations");
    realm.post(operations.path() + "/composites", realm.role(client, "infra.manager").asList());
    ifPresent(realm, "alice", user -> realm.grant(user, realm.role(client, "acme.developer")));
    ifPresent(realm, "carol", user -> realm.grant(user, realm.role(client, "admin")));
  }

  /** Someone who has been using the demo may have deleted the user. */
  private static void ifPresent(Realm realm, String username, Consumer<User> action) {
    for (JsonNode user : realm.get("/users?exact=true&username=" + username)) {
      action.accept(new User(user.path("id").asText(), username));
    }
  }
}
