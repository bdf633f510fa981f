package org.trackersync.deploy.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Any SCIM 2.0 server, as its own administrator would read and edit it. */
public final class ScimApi extends JsonApi {
  private static final String SCHEMAS = "urn:ietf:params:scim:schemas:core:2.0:";
  private static final String PATCH = "urn:ietf:params:scim:api:messages:2.0:PatchOp";

  private final Supplier<String> token;

  public ScimApi(String url, Supplier<String> token) {
    super(url);
    this.token = token;
  }

  public List<JsonNode> users() {
    return list("/Users?");
  }

  public Optional<JsonNode> user(String userName) {
    return named("/Users", "userName", userName);
  }

  /** Every group, with its {@code members}. */
  public List<JsonNode> groups() {
    return list("/Groups?attributes=displayName,members&");
  }

  /** The display names of the user's groups, sorted. */
  public List<String> groups(String userName) {
    String id = userId(userName);
    return groups().stream()
        .filter(group -> Json.strings(group.path("members"), "value").contains(id))
        .map(group -> group.path("displayName").asText())
        .sorted()
        .toList();
  }

  /** Creates an active user with no {@code externalId}, and gives the id. */
  public String createUser(String userName) {
    var user =
        Map.of(
            "schemas", List.of(SCHEMAS + "User"),
            "userName", userName,
            "active", true,
            "name", Map.of("givenName", "First", "familyName", "Last"),
            "emails", List.of(Map.of("value", userName + "@example.org", "primary", true)));
    return post("/Users", user).json().path("id").asText();
  }

  /** Replaces one attribute, such as {@code active}. */
  public void set(String userName, String attribute, Object value) {
    patch("/Users/" + userId(userName), Map.of("op", "replace", "path", attribute, "value", value));
  }

  /** The id of the group, which is created if need be. */
  public String group(String displayName) {
    var group = Map.of("schemas", List.of(SCHEMAS + "Group"), "displayName", displayName);
    return named("/Groups", "displayName", displayName)
        .orElseGet(() -> post("/Groups", group).json())
        .path("id")
        .asText();
  }

  public void join(String userName, String group) {
    var members = List.of(Map.of("value", userId(userName)));
    patch("/Groups/" + group(group), Map.of("op", "add", "path", "members", "value", members));
  }

  public void leave(String userName, String group) {
    String member = "members[value eq \"" + userId(userName) + "\"]";
    patch("/Groups/" + group(group), Map.of("op", "remove", "path", member));
  }

  private String userId(String userName) {
    return user(userName)
        .orElseThrow(() -> new AssertionError("There is no user " + userName))
        .path("id")
        .asText();
  }

  private Optional<JsonNode> named(String path, String attribute, String value) {
    String filter = Http.encode(attribute + " eq " + Json.write(value));
    Response found = send("GET", path + "?filter=" + filter, null);
    // Not every server has filters.
    return found.status() == 400
        ? list(path + "?").stream()
            .filter(resource -> resource.path(attribute).asText().equals(value))
            .findFirst()
        : found.ok().json().path("Resources").valueStream().findFirst();
  }

  private List<JsonNode> list(String pathAndQuery) {
    var items = new ArrayList<JsonNode>();
    JsonNode page;
    do {
      page = get(pathAndQuery + "count=100&startIndex=" + (items.size() + 1));
      page.path("Resources").forEach(items::add);
    } while (!page.path("Resources").isEmpty() && items.size() < page.path("totalResults").asInt());
    return items;
  }

  private void patch(String path, Map<String, ?> operation) {
    send("PATCH", path, Map.of("schemas", List.of(PATCH), "Operations", List.of(operation))).ok();
  }

  @Override
  Map<String, String> credentials() {
    return Map.of("Authorization", "Bearer " + token.get());
  }
}
