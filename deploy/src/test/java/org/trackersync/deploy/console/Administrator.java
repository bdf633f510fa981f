package org.trackersync.deploy.console;

import java.util.Map;
import java.util.stream.Stream;
import org.trackersync.deploy.client.Http;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;

/** A user of a realm who has some of its administrative roles, and calls its API. */
public record Administrator(Realm realm, User user, String token) {
  public static Administrator create(Realm realm, String username, String... roles) {
    User user = realm.createUser(username, Map.of("firstName", "Realm", "lastName", "Admin"));
    Client management =
        new Client(
            realm.get("/clients?clientId=realm-management").at("/0/id").asText(),
            "realm-management",
            "");
    Stream.of(roles).forEach(role -> realm.grant(user, realm.role(management, role)));
    return new Administrator(
        realm,
        user,
        realm.tokens(new Client("", "admin-cli", ""), user).path("access_token").asText());
  }

  public Response send(String method, String path, Object body) {
    return sendTo(realm, method, path, body);
  }

  Response get(String path) {
    return send("GET", path, Map.of());
  }

  Response sendTo(Realm target, String method, String path, Object body) {
    var headers = Map.of("Authorization", "Bearer " + token, "Content-Type", "application/json");
    return Http.send(
        method,
        target.issuer().replace("/realms/", "/admin/realms/") + path,
        headers,
        method.equals("GET") ? "" : Json.write(body));
  }
}
