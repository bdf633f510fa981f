package org.trackersync.connection;

import java.net.URI;
import java.time.InstantSource;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.provider.ProviderEvent;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.jpa.connection.ConnectionEntity;
import org.trackersync.jpa.connection.ConnectionStore;
import org.trackersync.jpa.connection.Installation;
import org.trackersync.jpa.connection.StoredCredential;
import org.trackersync.mapper.AddressPolicy;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.ExchangeStore;
import org.trackersync.protocol.TrackerClient;
import org.trackersync.protocol.TrackerClientFactory;
import org.trackersync.wire.HttpTrackerClientFactory;
import org.trackersync.wire.IssuerResolver;

/** This process's connections to trackers. It gives the engine the client for each kind. */
public final class Connections implements TrackerClientFactory {
  private final TransactionRunner transactions;
  private final IssuerResolver issuers;
  private final InstantSource clock;
  private final HttpTrackerClientFactory plugins;
  private final Connectors connectors;
  private final Map<String, CopyGuard> guards = new ConcurrentHashMap<>();
  private volatile @Nullable String database;

  public Connections(TransactionRunner transactions, IssuerResolver issuers, InstantSource clock) {
    this.transactions = transactions;
    this.issuers = issuers;
    this.clock = clock;
    this.plugins = new HttpTrackerClientFactory(issuers, clock);
    this.connectors = new Connectors(transactions, clock);
  }

  @Override
  public TrackerClient create(
      KeycloakSession session,
      ClientModel client,
      TrackerKind kind,
      URI address,
      ExchangeStore exchanges) {
    if (kind.hasPlugin()) {
      return plugins.create(session, client, address, exchanges);
    }
    try {
      return withoutPlugin(session, client, kind, address, exchanges);
    } catch (InvalidSettingException e) {
      throw new DeliveryException(
          DeliveryException.Reason.SETTINGS, String.valueOf(e.getMessage()));
    }
  }

  /** For an administrator's request, whose address it notes as that of this Keycloak. */
  public ConnectionEditor editor(KeycloakSession session, RealmModel realm) {
    noteAddress(session, realm);
    return new ConnectionEditor(
        session, connectors, PublicAddress.of(issuers, realm), database(session), clock);
  }

  /** A takeover records the address by which the administrator called, unless one is configured. */
  public void noteAddress(KeycloakSession session, RealmModel realm) {
    issuers.note(session, realm);
  }

  /** Removes a credential with its owner, before an import can bring back the same id. */
  public void on(ProviderEvent event) {
    if (event instanceof ClientModel.ClientRemovedEvent e) {
      String trackerId = e.getClient().getId();
      ConnectionStore.of(e.getKeycloakSession()).remove(trackerId);
      connectors.forget(trackerId);
      guards.remove(trackerId);
    } else if (event instanceof RealmModel.RealmRemovedEvent e) {
      ConnectionStore.of(e.getKeycloakSession()).removeAllOf(e.getRealm().getId());
    }
  }

  static DeliveryException noCredential() {
    return new DeliveryException(
        DeliveryException.Reason.SETTINGS,
        "Keycloak has no credential for this tracker, so it sends nothing. An import brings none. Enter it on the Setup tab. If this is a copy, nothing needs to be done.");
  }

  private TrackerClient withoutPlugin(
      KeycloakSession session,
      ClientModel client,
      TrackerKind kind,
      URI address,
      ExchangeStore exchanges) {
    ConnectionEntity row =
        ConnectionStore.of(session).find(client.getId()).orElseThrow(Connections::noCredential);
    ConnectionSettings settings =
        ConnectionSettings.parse(
            kind, address, ConnectionOption.of(client), AddressPolicy.of(session)::checkTokenUrl);
    StoredCredential credential = row.credential();
    if (!credential.purpose().equals(settings.purpose())) {
      throw new InvalidSettingException(
          "The address, the kind or the token URL has changed since the credential was entered, so Keycloak sends nothing. Change it back, or enter the credential again on the Setup tab.");
    }
    Installation installation = row.installation();
    PublicAddress here = PublicAddress.of(issuers, client.getRealm());
    var request =
        new Connectors.Request(
            settings, credential.secret(), here.issuer(installation.url()), client.getClientId());
    return connectors
        .provisioner(session, client, request)
        .client(
            guard(session, client.getId()).authority(installation, here, client.getClientId()),
            exchanges);
  }

  private CopyGuard guard(KeycloakSession session, String trackerId) {
    String digest = database(session);
    var lookup = new SenderLookup(session.getProvider(HttpClientProvider.class).getHttpClient());
    return guards.computeIfAbsent(
        trackerId, id -> new CopyGuard(id, digest, transactions, clock, lookup));
  }

  /** Read once, because a driver that fails over may name another host afterwards. */
  private String database(KeycloakSession session) {
    String digest = database;
    if (digest == null) {
      digest = DatabaseAddress.digest(session);
      database = digest;
    }
    return digest;
  }
}
