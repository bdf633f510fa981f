package org.trackersync.context;

import java.net.URI;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.WorkQueue;
import org.trackersync.mapper.AddressPolicy;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.TrackerClient;
import org.trackersync.reader.TrackerSettings;

/** One tracker on this node. It opens the transactions for it, and creates its client. */
public final class TrackerContext {
  private final NodeContext node;
  private final String realmId;
  private final String trackerId;
  private volatile boolean accepted;

  public TrackerContext(NodeContext node, String realmId, String trackerId) {
    this.node = node;
    this.realmId = realmId;
    this.trackerId = trackerId;
  }

  public NodeContext node() {
    return node;
  }

  public String trackerId() {
    return trackerId;
  }

  public String realmId() {
    return realmId;
  }

  public long now() {
    return node.now();
  }

  /** Whether the tracker has accepted a fenced message from this node since the node started. */
  public boolean accepted() {
    return accepted;
  }

  /**
   * Reads users or settings in a transaction of its own, which holds no lock and is rolled back.
   */
  public <T> T read(BiFunction<KeycloakSession, TrackerSettings, T> work) {
    return node.transactions()
        .callReadOnly(
            session -> work.apply(session, TrackerSettings.read(session, realmId, trackerId)));
  }

  public <T> T readStore(Function<TrackerStore, T> work) {
    return node.transactions().call(session -> work.apply(TrackerStore.read(session, trackerId)));
  }

  /** Changes the tracker's rows under its lock. Keep it short, and off the network. */
  public <T> T update(Function<TrackerStore, T> work) {
    return node.transactions().call(session -> work.apply(TrackerStore.lock(session, trackerId)));
  }

  public void write(Consumer<TrackerStore> work) {
    node.transactions().run(session -> work.accept(TrackerStore.lock(session, trackerId)));
  }

  /** As {@link #update}, for what only the node that holds a queue's lease may record. */
  public <T> T updateWithLease(WorkQueue queue, Function<TrackerStore, T> work) {
    return update(
        store -> {
          if (!store.tracker().leasedTo(queue, node.id())) {
            throw new LeaseLostException();
          }
          return work.apply(store);
        });
  }

  public void writeWithLease(WorkQueue queue, Consumer<TrackerStore> work) {
    updateWithLease(
        queue,
        store -> {
          work.accept(store);
          return true;
        });
  }

  public TrackerClient client() {
    return client(read((session, settings) -> settings));
  }

  /**
   * A client for settings that were just read. It takes a transaction that commits, because
   * Keycloak may create a signing key on first use.
   */
  public TrackerClient client(TrackerSettings settings) {
    return node.transactions()
        .call(
            session -> {
              ClientModel client = TrackerSettings.findClient(session, realmId, trackerId);
              var exchanges = new JpaExchangeStore(this, client.getClientId(), settings.receiver());
              return node.clients()
                  .create(
                      session,
                      client,
                      settings.sync().kind(),
                      address(session, settings),
                      exchanges);
            });
  }

  void markAccepted() {
    accepted = true;
  }

  // Checked again here, because imports skip validation and the operator's list changes.
  private static URI address(KeycloakSession session, TrackerSettings settings) {
    try {
      return AddressPolicy.of(session).check(settings.sync().address(), settings.sync().kind());
    } catch (InvalidSettingException e) {
      throw new DeliveryException(
          DeliveryException.Reason.SETTINGS, String.valueOf(e.getMessage()));
    }
  }
}
