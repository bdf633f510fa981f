package org.trackersync.deploy.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gitea's REST API, as the owner of an access token. Paths are relative to {@code /api/v1}. */
public final class GiteaApi extends JsonApi {
  private final String token;

  public GiteaApi(String url, String token) {
    super(url + "/api/v1");
    this.token = token;
  }

  /** Creates a private organisation with these teams, which may write to all its repositories. */
  public void createOrganization(String name, String... teams) {
    post("/orgs", Map.of("username", name, "visibility", "private"));
    for (String team : teams) {
      createTeam(name, team);
    }
  }

  public void createTeam(String organization, String name) {
    post(
        "/orgs/" + organization + "/teams",
        Map.of(
            "name",
            name,
            "permission",
            "write",
            "includes_all_repositories",
            true,
            "units_map",
            Map.of("repo.code", "write", "repo.issues", "write")));
  }

  /** Creates a private repository with one commit. */
  public void createRepository(String organization, String name) {
    post(
        "/orgs/" + organization + "/repos",
        Map.of("name", name, "private", true, "auto_init", true));
  }

  /** Creates a local account with {@link Realm#PASSWORD}, as an administrator would by hand. */
  public JsonNode createUser(String username) {
    return post(
            "/admin/users",
            Map.of(
                "username",
                username,
                "email",
                username + "@example.org",
                "password",
                Realm.PASSWORD,
                "must_change_password",
                false))
        .json();
  }

  /** Changes one member of an account, such as {@code admin} or {@code prohibit_login}. */
  public void set(String username, String member, Object value) {
    String loginName = user(username).orElseThrow().path("login_name").asText();
    var change = Map.of("login_name", loginName.isEmpty() ? username : loginName, member, value);
    send("PATCH", "/admin/users/" + username, change).ok();
  }

  /** Adds the user to a team such as {@code acme.developers}. */
  public void join(String username, String team) {
    put(teamPath(team) + "/members/" + username, Map.of());
  }

  public void leave(String username, String team) {
    delete(teamPath(team) + "/members/" + username);
  }

  public Optional<JsonNode> user(String username) {
    Response answer = send("GET", "/users/" + username, null);
    return answer.status() == 404 ? Optional.empty() : Optional.of(answer.ok().json());
  }

  public List<JsonNode> users() {
    return list("/admin/users");
  }

  /** The user's teams, each as {@code organisation.team}, sorted. */
  public List<String> teams(String username) {
    var names = new ArrayList<String>();
    for (JsonNode organization : list("/users/" + username + "/orgs")) {
      String name = organization.path("username").asText();
      for (JsonNode team : list("/orgs/" + name + "/teams")) {
        String member = "/teams/" + team.path("id") + "/members/" + username;
        if (send("GET", member, null).status() == 200) {
          names.add(name + "." + team.path("name").asText());
        }
      }
    }
    return names.stream().sorted().toList();
  }

  /** The user's SSH keys, each as its type and its Base64 text. */
  public List<String> keys(String username) {
    return list("/users/" + username + "/keys").stream()
        .map(key -> key.path("key").asText().replaceFirst("^(\\S+ \\S+).*", "$1"))
        .toList();
  }

  /** Every page of a list. */
  public List<JsonNode> list(String path) {
    var items = new ArrayList<JsonNode>();
    for (int page = 1; ; page++) {
      JsonNode found = get(path + "?limit=50&page=" + page);
      if (found.isEmpty()) {
        return items;
      }
      found.forEach(items::add);
    }
  }

  private String teamPath(String team) {
    int dot = team.lastIndexOf('.');
    return list("/orgs/" + team.substring(0, dot) + "/teams").stream()
        .filter(found -> found.path("name").asText().equalsIgnoreCase(team.substring(dot + 1)))
        .map(found -> "/teams/" + found.path("id"))
        .findFirst()
        .orElseThrow();
  }

  @Override
  Map<String, String> credentials() {
    return Map.of("Authorization", "token " + token);
  }
}
