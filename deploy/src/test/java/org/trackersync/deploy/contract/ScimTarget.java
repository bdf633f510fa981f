package org.trackersync.deploy.contract;

import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.harness.Scimmy;

/** scimmy, edited through SCIM. A Group with a dot in its name is a project role. */
public record ScimTarget(Scimmy server) implements Target {
  @Override
  public String origin() {
    return server.origin();
  }

  @Override
  public String clientId() {
    return "scim-app";
  }

  @Override
  public Connection connect(Realm realm, String through) {
    String url = server.url().replace(origin(), through);
    return Connection.create(
        realm, clientId(), Map.of("kind", "scim", "url", url, "token", server.token()));
  }

  @Override
  public List<Account> accounts() {
    JsonNode stored = server.contents();
    return stored
        .path("users")
        .valueStream()
        .map(it -> convert(it, stored.path("groups")))
        .toList();
  }

  @Override
  public String subject(String login) {
    return server.api().user(login).orElseThrow().path("externalId").asText();
  }

  /** SCIM has no projects, and a Group is created when it is first needed. */
  @Override
  public void createProject(String name) {}

  @Override
  public void createAccount(String login) {
    server.api().createUser(login);
  }

  /** Also for a Group that is no project role. */
  @Override
  public void addRole(String login, String role) {
    server.api().join(login, displayName(role));
  }

  @Override
  public void removeRole(String login, String role) {
    server.api().leave(login, displayName(role));
  }

  @Override
  public void setLocked(String login, boolean locked) {
    server.api().set(login, "active", !locked);
  }

  @Override
  public void close() {
    server.close();
  }

  /** The Group's own spelling. One that is made by hand differs in case from the claim. */
  private String displayName(String role) {
    return Json.strings(server.contents().path("groups"), "displayName").stream()
        .filter(role::equalsIgnoreCase)
        .findFirst()
        .orElse(role.toUpperCase(Locale.ROOT));
  }

  private static Account convert(JsonNode user, JsonNode groups) {
    String id = user.path("id").asText();
    Map<Boolean, Set<String>> byIsRole =
        groups
            .valueStream()
            .filter(group -> Json.strings(group.path("members"), "value").contains(id))
            .map(group -> group.path("displayName").asText().toLowerCase(Locale.ROOT))
            .collect(partitioningBy(name -> name.contains("."), toSet()));
    return new Account(
        id,
        user.path("userName").asText(),
        user.at("/name/givenName").asText() + " " + user.at("/name/familyName").asText(),
        user.at("/emails/0/value").asText(),
        !user.path("active").asBoolean(),
        false,
        byIsRole.get(true),
        byIsRole.get(false));
  }
}
