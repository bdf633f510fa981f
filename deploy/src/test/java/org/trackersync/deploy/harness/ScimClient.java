package org.trackersync.deploy.harness;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.module.ModuleDescriptor.Version;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.KeycloakAdmin;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.Group;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.client.ScimApi;

/**
 * A client of Keycloak's own SCIM API, in the place of Entra ID or Okta.
 *
 * <p>The API is a preview feature of Keycloak 26.7, and needs {@code buildOption("features",
 * "scim-api")}. The shared Keycloak has that wherever {@link #isInVersion} holds.
 */
public final class ScimClient {
  private static final String SCHEMAS = "urn:ietf:params:scim:schemas:core:2.0:";
  private static final String PATCH = "urn:ietf:params:scim:api:messages:2.0:PatchOp";

  private final Realm realm;
  private final Client client;

  /** Turns the API on in the realm, and registers a client that may manage users and groups. */
  public ScimClient(Realm realm) {
    this.realm = realm;
    realm.put("", Map.of("scimApiEnabled", true));
    client = realm.createClient("scim", Map.of("serviceAccountsEnabled", true));
    realm.addMapper(
        client,
        "oidc-audience-mapper",
        Map.of("included.custom.audience", url(), "access.token.claim", "true"));
    JsonNode account = realm.get(client.path() + "/service-account-user");
    String management = realm.get("/clients?clientId=realm-management").at("/0/id").asText();
    realm.grant(
        new User(account.path("id").asText(), account.path("username").asText()),
        realm.role(new Client(management, "realm-management", ""), "manage-users"));
  }

  /** Whether this version of Keycloak can be built with the API. */
  public static boolean isInVersion(String keycloakVersion) {
    return Version.parse(keycloakVersion).compareTo(Version.parse("26.7")) >= 0;
  }

  /** Whether this Keycloak was built with the API. */
  public static boolean isEnabled(KeycloakAdmin keycloak) {
    return keycloak
        .get("/serverinfo")
        .path("features")
        .valueStream()
        .anyMatch(
            it -> it.path("name").asText().equals("SCIM_API") && it.path("enabled").asBoolean());
  }

  /** The client whose credentials the realm's token endpoint exchanges for a token of this API. */
  public Client client() {
    return client;
  }

  /** The same API by names, for a realm that stands in for an application. */
  public ScimApi api() {
    return new ScimApi(url(), this::token);
  }

  /** Creates an active user with a full profile and no password. */
  public User createUser(String username) {
    var user =
        Map.of(
            "schemas", List.of(SCHEMAS + "User"),
            "userName", username,
            "active", true,
            "name", Map.of("givenName", "First", "familyName", "Last"),
            "emails", List.of(Map.of("value", username + "@example.org", "primary", true)));
    return new User(send("POST", "/Users", user).json().path("id").asText(), username);
  }

  /** Replaces one attribute, such as {@code active} or {@code name.familyName}, with PATCH. */
  public void set(User user, String attribute, Object value) {
    patch("/Users/" + user.id(), Map.of("op", "replace", "path", attribute, "value", value));
  }

  /** Reads the user, changes them and writes them back with PUT. */
  public void update(User user, Consumer<ObjectNode> change) {
    var resource = (ObjectNode) send("GET", "/Users/" + user.id(), Map.of()).json();
    change.accept(resource);
    send("PUT", "/Users/" + user.id(), resource);
  }

  public void delete(User user) {
    send("DELETE", "/Users/" + user.id(), Map.of());
  }

  public Group createGroup(String name) {
    var group = Map.of("schemas", List.of(SCHEMAS + "Group"), "displayName", name);
    return new Group(send("POST", "/Groups", group).json().path("id").asText());
  }

  public void join(User user, Group group) {
    var members = List.of(Map.of("value", user.id()));
    patch("/Groups/" + group.id(), Map.of("op", "add", "path", "members", "value", members));
  }

  public void leave(User user, Group group) {
    String member = "members[value eq \"" + user.id() + "\"]";
    patch("/Groups/" + group.id(), Map.of("op", "remove", "path", member));
  }

  public void delete(Group group) {
    send("DELETE", "/Groups/" + group.id(), Map.of());
  }

  private void patch(String path, Map<String, ?> operation) {
    send("PATCH", path, Map.of("schemas", List.of(PATCH), "Operations", List.of(operation)));
  }

  private Response send(String method, String path, Object body) {
    var headers =
        Map.of("Authorization", "Bearer " + token(), "Content-Type", "application/scim+json");
    boolean hasBody = !method.equals("GET") && !method.equals("DELETE");
    return Http.send(method, url() + path, headers, hasBody ? Json.write(body) : "").ok();
  }

  public String token() {
    var form =
        Map.of(
            "grant_type", "client_credentials",
            "client_id", client.clientId(),
            "client_secret", client.secret());
    return Http.postForm(realm.tokenEndpoint(), form).ok().json().path("access_token").asText();
  }

  /** The base address, under which {@code /Users} is. */
  public String url() {
    return realm.issuer() + "/scim/v2";
  }
}
