package org.trackersync.deploy.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.Map;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.RoleHolder;

/** A tracker of any kind, in Keycloak's admin API. Routes are relative to the tracker's own. */
public record Connection(Realm realm, Client client) {
  public static final String SYNC_MAPPER = "tracker-sync-mapper";

  /** Sends {@code POST trackers}. The client is added to if the realm has it, and else created. */
  static Connection create(Realm realm, String clientId, Map<String, ?> settings) {
    var request = new HashMap<String, Object>(settings);
    request.put("clientId", clientId);
    request.put("existing", !realm.get("/clients?clientId=" + clientId).isEmpty());
    String id = realm.post("/tracker-sync/trackers", request).json().path("id").asText();
    return new Connection(realm, new Client(id, clientId, ""));
  }

  public JsonNode status() {
    return get("");
  }

  public JsonNode get(String route) {
    return realm.get(path(route));
  }

  public JsonNode post(String route) {
    return post(route, Map.of());
  }

  public JsonNode post(String route, Map<String, ?> body) {
    return realm.post(path(route), body).json();
  }

  /** Grants the client role of this name, which is created if need be. */
  public void grant(RoleHolder holder, String role) {
    realm.grant(holder, realm.role(client, role));
  }

  public void revoke(RoleHolder holder, String role) {
    realm.revoke(holder, realm.role(client, role));
  }

  /** Changes settings of the client's mapper of this type. */
  public void configure(String type, Map<String, String> settings) {
    String mappers = client.path() + "/protocol-mappers/models";
    JsonNode mapper =
        realm
            .get(mappers)
            .valueStream()
            .filter(it -> it.path("protocolMapper").asText().equals(type))
            .findFirst()
            .orElseThrow();
    realm.update(
        mappers + "/" + mapper.path("id").asText(),
        it -> settings.forEach(it.withObject("/config")::put));
  }

  /** Waits until Keycloak has nothing left to deliver. */
  public void awaitSettled() {
    eventually(() -> assertSettled(status()));
  }

  /** The same, and until no reconciliation is to come. The schedule must be off. */
  public void awaitIdle() {
    eventually(
        () -> {
          JsonNode status = status();
          assertSettled(status);
          assertThat(status.hasNonNull("lastReconciledAt")).as("%s", status).isTrue();
          assertThat(status.hasNonNull("nextReconcileAt")).as("%s", status).isFalse();
        });
  }

  /** Runs a reconciliation, and waits until what it found is delivered. */
  public void reconcile() {
    JsonNode before = status().path("lastReconciledAt");
    post("/reconcile");
    eventually(
        () -> {
          JsonNode status = status();
          assertThat(status.path("lastReconciledAt")).as("%s", status).isNotEqualTo(before);
          assertSettled(status);
        });
  }

  public static void assertSettled(JsonNode status) {
    assertThat(status.path("backlog").asInt(-1)).as("backlog in %s", status).isZero();
    assertThat(status.path("reconciling").asBoolean()).as("reconciling: %s", status).isFalse();
  }

  private String path(String route) {
    return "/tracker-sync/trackers/" + client.clientId() + route;
  }
}
