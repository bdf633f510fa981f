package org.trackersync.deploy.contract;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.trackersync.deploy.client.GiteaApi;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.server.Gitea;

/** Gitea through its REST API. An organisation is a project, and a team is a role. */
public final class GiteaTarget implements Target {
  private final Gitea server;
  private final GiteaApi api;
  private final int sourceId;
  private final Map<String, String> rolesByTeamId = new ConcurrentHashMap<>();

  /** Starts the server, which ends with this. */
  public GiteaTarget(Gitea server) {
    this.server = server.start();
    api = server.api();
    sourceId = server.addUnusedSource("keycloak");
  }

  public Gitea server() {
    return server;
  }

  public int sourceId() {
    return sourceId;
  }

  /** The teams of the projects that were created here. */
  public Map<String, String> rolesByTeamId() {
    return Map.copyOf(rolesByTeamId);
  }

  @Override
  public String origin() {
    return server.url();
  }

  @Override
  public String clientId() {
    return "gitea";
  }

  @Override
  public Connection connect(Realm realm, String through) {
    return Connection.create(
        realm,
        clientId(),
        Map.of("kind", "gitea", "url", through, "token", server.token(), "sourceId", sourceId));
  }

  @Override
  public List<Account> accounts() {
    var roles = new HashMap<String, Set<String>>();
    rolesByTeamId.forEach(
        (team, role) ->
            api.list("/teams/" + team + "/members")
                .forEach(
                    member ->
                        roles
                            .computeIfAbsent(member.path("id").asText(), id -> new TreeSet<>())
                            .add(role)));
    return api.users().stream().map(user -> convert(user, roles)).toList();
  }

  @Override
  public String subject(String login) {
    JsonNode user = api.user(login).orElseThrow();
    return user.path("source_id").asInt() == sourceId ? user.path("login_name").asText() : "";
  }

  @Override
  public void createProject(String name) {
    api.createOrganization(name, "Manager", "Developer", "Reporter");
    for (JsonNode team : api.list("/orgs/" + name + "/teams")) {
      String role = team.path("name").asText().toLowerCase(Locale.ROOT);
      if (!role.equals("owners")) {
        rolesByTeamId.put(team.path("id").asText(), name + "." + role);
      }
    }
  }

  @Override
  public void createAccount(String login) {
    api.createUser(login);
  }

  @Override
  public void addRole(String login, String role) {
    api.join(login, role);
  }

  @Override
  public void removeRole(String login, String role) {
    api.leave(login, role);
  }

  @Override
  public void setLocked(String login, boolean locked) {
    api.set(login, "prohibit_login", locked);
  }

  @Override
  public void close() {
    server.close();
  }

  private static Account convert(JsonNode user, Map<String, Set<String>> rolesById) {
    String id = user.path("id").asText();
    return new Account(
        id,
        user.path("login").asText(),
        user.path("full_name").asText(),
        user.path("email").asText(),
        user.path("prohibit_login").asBoolean(),
        user.path("is_admin").asBoolean(),
        rolesById.getOrDefault(id, Set.of()),
        Set.of());
  }
}
