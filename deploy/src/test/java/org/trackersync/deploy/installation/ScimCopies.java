package org.trackersync.deploy.installation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.util.List;
import java.util.Map;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.connection.Application;
import org.trackersync.deploy.connection.ScimTracker;

/** SCIM trackers on the two {@link Installations}, each named after its realm. */
final class ScimCopies implements AutoCloseable {
  private final Application application = new Application("installations-scimmy");
  private final Installations servers;

  ScimCopies(Installations servers) {
    this.servers = servers;
  }

  ScimTracker production(String realm) {
    return new ScimTracker(servers.onProduction(realm), application, realm);
  }

  ScimTracker second(String realm) {
    return production(realm).in(servers.onSecond(realm));
  }

  String token() {
    return application.token();
  }

  /** Gives the user whom it was asked to add, and did not. */
  User assertWritesNothing(ScimTracker tracker, String reason, String message) {
    tracker.awaitFailure(reason, message);
    List<String> before = application.writesAt(tracker.name());
    User user = tracker.hire("refused-" + before.size());
    tracker.awaitFailure(reason, message);
    assertThat(application.writesAt(tracker.name())).isEqualTo(before);
    assertThat(tracker.has(user)).isFalse();
    return user;
  }

  /** Connects a tracker in production, without waiting for it to work. */
  ScimTracker add(String realmName) {
    ScimTracker tracker = production(realmName);
    Realm realm = tracker.realm();
    realm.post(
        "/tracker-sync/trackers",
        Map.of(
            "kind",
            "scim",
            "clientId",
            realmName,
            "url",
            application.url(realmName),
            "token",
            token()));
    return tracker;
  }

  /** Whether production's database has a credential for the client with this id. */
  boolean isStored(String id) {
    return !servers
        .sqlInProduction("select 1 from tracker_sync_connection where tracker_id = '" + id + "'")
        .isEmpty();
  }

  /** Lets production go on working, and then puts back the tracker's row from the copy. */
  void restoreInPlace(ScimTracker tracker) {
    String row = " where tracker_id = '" + tracker.client().id() + "'";
    String select = "select installation from tracker_sync_connection" + row;
    String backup = servers.sqlInSecond(select);
    eventually(
        () -> {
          tracker.realm().post(tracker.path() + "/test");
          assertThat(Json.read(servers.sqlInProduction(select)).path("generation").asLong())
              .isGreaterThan(Json.read(backup).path("generation").asLong() + 1);
        });
    servers.sqlInProduction(
        "update tracker_sync_connection set installation = '" + backup + "'" + row);
  }

  @Override
  public void close() {
    application.close();
  }
}
