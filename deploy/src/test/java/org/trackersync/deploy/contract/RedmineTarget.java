package org.trackersync.deploy.contract;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.RedmineApi;
import org.trackersync.deploy.harness.Proxy.Request;
import org.trackersync.deploy.harness.TestEnvironment;

/** Redmine through its REST API, and through its models for what the plugin makes read-only. */
record RedmineTarget(TestEnvironment site) implements Target {
  @Override
  public String origin() {
    return site.redmine().url();
  }

  @Override
  public String clientId() {
    return site.client().clientId();
  }

  @Override
  public Connection connect(Realm realm, String through) {
    site.startPushing(
        Map.of("tracker.address", through + "/oidc/providers/" + site.name() + "/sync"));
    return new Connection(realm, site.client());
  }

  @Override
  public boolean isWrite(Request request) {
    JsonNode message = Json.claims(request.body());
    return List.of("push", "adopt").contains(message.path("action").asText())
        && !message.path("dry_run").asBoolean();
  }

  @Override
  public String contents(Request request) {
    return Json.claims(request.body()).toString();
  }

  @Override
  public List<Account> accounts() {
    return site.api()
        .get("/users.json?status=&f%5B%5D=&limit=100")
        .path("users")
        .valueStream()
        .map(user -> convert(site.api().account(user.path("id").asInt())))
        .toList();
  }

  @Override
  public Optional<Account> find(String login) {
    return site.api().findAccount(login).map(RedmineTarget::convert);
  }

  @Override
  public String subject(String login) {
    return site.redmine()
        .ruby("OidcIdentity.find_by(user_id: args[0])&.subject", id(login))
        .asText("");
  }

  @Override
  public void createProject(String name) {
    site.api().createProject(name);
  }

  @Override
  public void createAccount(String login) {
    // Not the name of the tests' users, whom Redmine would report as similar.
    var user =
        Map.of(
            "login",
            login,
            "firstname",
            "Local",
            "lastname",
            login,
            "mail",
            login + "@example.org",
            "password",
            Realm.PASSWORD);
    site.api().create("/users.json", "user", user);
  }

  /** The account must have no role in that project yet. */
  @Override
  public void addRole(String login, String role) {
    String[] parts = role.split("\\.", 2);
    site.api().addMember(parts[0], id(login), parts[1]);
  }

  @Override
  public void removeRole(String login, String role) {
    site.redmine()
        .ruby(
            """
            project, role = args[1].split('.')
            member = Member.find_by!(user_id: args[0], project: Project.find(project))
            MemberRole.where(member: member, role: Role.find_by!(name: role.capitalize)).delete_all""",
            id(login),
            role);
  }

  @Override
  public void setLocked(String login, boolean locked) {
    if (locked) {
      site.api().put("/users/" + id(login) + ".json", Map.of("user", Map.of("status", 3)));
    } else {
      site.redmine().ruby("User.where(id: args[0]).update_all(status: 1)", id(login));
    }
  }

  @Override
  public void allowMigration(boolean allowed) {
    site.configureProvider(Map.of("migration", allowed));
  }

  @Override
  public void close() {
    site.close();
  }

  private int id(String login) {
    return site.api().account(login).id();
  }

  private static Account convert(RedmineApi.Account account) {
    JsonNode user = account.json();
    return new Account(
        Integer.toString(account.id()),
        user.path("login").asText(),
        user.path("firstname").asText() + " " + user.path("lastname").asText(),
        user.path("mail").asText(),
        account.locked(),
        account.admin(),
        account.roles(),
        account.groups());
  }
}
