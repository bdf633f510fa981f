package org.trackersync.scheduler;

import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ModelDuplicateException;
import org.trackersync.context.NodeContext;
import org.trackersync.jpa.OutboxStore;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerRemovedException;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.connection.ConnectionStore;
import org.trackersync.reader.SyncedClientFinder;

/**
 * Makes the table of trackers match the clients that have a sync mapper. Any node may, at any time.
 */
record TrackerRegistrar(NodeContext node) {
  private static final Logger LOG = Logger.getLogger(TrackerRegistrar.class);

  void run() {
    // Rows first: one that another node adds meanwhile must not be taken for a leftover.
    Map<String, String> rows =
        node.transactions()
            .call(
                session ->
                    TrackerStore.trackers(session).stream()
                        .collect(Collectors.toMap(TrackerEntity::id, TrackerEntity::realmId)));
    Map<String, String> credentials =
        node.transactions().call(session -> ConnectionStore.of(session).revisions());
    Map<String, String> clients = node.transactions().call(SyncedClientFinder::all);
    rows.forEach(
        (id, realmId) -> {
          if (!realmId.equals(clients.get(id))) {
            runUnlessDone(session -> TrackerStore.lock(session, id).delete());
          }
        });
    clients.forEach(
        (id, realmId) -> {
          if (!realmId.equals(rows.get(id))) {
            runUnlessDone(
                session ->
                    TrackerStore.create(session, new TrackerEntity(id, realmId, node.now())));
          }
        });
    credentials.forEach(
        (id, revision) -> {
          if (!clients.containsKey(id)) {
            node.transactions().run(session -> ConnectionStore.of(session).remove(id, revision));
          }
        });
    node.transactions().run(OutboxStore::removeUnowned);
  }

  private void runUnlessDone(Consumer<KeycloakSession> change) {
    try {
      node.transactions().run(change);
    } catch (ModelDuplicateException | TrackerRemovedException e) {
      LOG.debug("Another node has updated the table of trackers first", e);
    }
  }
}
