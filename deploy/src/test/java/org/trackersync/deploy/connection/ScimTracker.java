package org.trackersync.deploy.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;

/** A tracker for an {@link Application}. Its name is its client id, its address and its project. */
public record ScimTracker(Realm realm, Application application, String name) {
  static final String TRACKERS = "/tracker-sync/trackers";

  /** The body that connects it with the application's token, but for these members. */
  Map<String, Object> request(Map<String, ?> members) {
    var body = new HashMap<String, Object>();
    body.put("kind", "scim");
    body.put("clientId", name);
    body.put("url", application.url(name));
    body.put("token", application.token());
    body.putAll(members);
    return body;
  }

  /** Connects it, and waits until a first user has arrived. */
  public ScimTracker connect(Map<String, ?> members) {
    realm.post(TRACKERS, request(members));
    awaitArrival(hire("first"));
    return this;
  }

  /** The same tracker in another Keycloak. */
  public ScimTracker in(Realm other) {
    return new ScimTracker(other, application, name);
  }

  public String path() {
    return TRACKERS + "/" + name;
  }

  public Client client() {
    return new Client(realm.get("/clients?clientId=" + name).at("/0/id").asText(), name, "");
  }

  public Response edit(Map<String, ?> members) {
    return realm.send("PUT", path(), members);
  }

  /** Creates a user with a role. */
  public User hire(String person) {
    User user = realm.createUser(name + "-" + person);
    realm.grant(user, realm.role(client(), name + ".developer"));
    return user;
  }

  public void awaitArrival(User user) {
    eventually(
        () -> {
          assertThat(has(user)).as("%s", realm.get(path())).isTrue();
          assertThat(application.api().groups(user.username()))
              .containsExactly(name + ".developer");
          assertThat(realm.get(path()).path("status").asText()).isEqualTo("healthy");
        });
  }

  public boolean has(User user) {
    return application.api().user(user.username()).isPresent();
  }

  /** Has it try now, and waits for this failure. */
  public void awaitFailure(String reason, String message) {
    long asked = System.currentTimeMillis();
    eventually(
        () -> {
          realm.post(path() + "/reconcile");
          JsonNode status = realm.get(path());
          assertThat(status.path("status").asText()).as("%s", status).isEqualTo("failing");
          assertThat(status.at("/lastError/at").asLong()).isGreaterThanOrEqualTo(asked);
          assertThat(status.at("/lastError/reason").asText()).as("%s", status).isEqualTo(reason);
          assertThat(status.at("/lastError/message").asText()).contains(message);
        });
  }

  /** Runs a dry run to its end, and gives the report. */
  public JsonNode dryRun() {
    realm.post(path() + "/dry-run");
    eventually(
        () -> {
          JsonNode report = realm.get(path() + "/dry-run");
          assertThat(report.path("state").asText()).as("%s", report).isEqualTo("done");
        });
    return realm.get(path() + "/dry-run");
  }

  public Response takeOver() {
    return realm.send("POST", path() + "/take-over", null);
  }
}
