package org.trackersync.connection;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.crypto.Algorithm;
import org.keycloak.crypto.SignatureProvider;
import org.keycloak.crypto.SignatureSignerContext;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.trackersync.connector.Connector;
import org.trackersync.connector.ConnectorSettings;
import org.trackersync.connector.Credential;
import org.trackersync.connector.gitea.GiteaConnector;
import org.trackersync.connector.scim.ScimConnector;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.Json;
import org.trackersync.provisioning.Provisioner;

/**
 * Makes connectors. Each tracker's is kept with its provisioner, which holds locks and caches,
 * until something that it is made of changes.
 */
final class Connectors {
  private static final Duration MAX_IDLE = Duration.ofHours(1);

  /**
   * What a connector is made of.
   *
   * @param stored the secret, or a reference to it; null if the realm signs
   */
  record Request(
      ConnectionSettings settings, @Nullable String stored, String issuer, String clientId) {
    @Override
    public String toString() {
      return settings.toString();
    }
  }

  /** A credential, and a value that changes when it does. */
  private record Resolved(Credential credential, String version) {}

  private record Kept(
      ConnectionSettings settings, String version, Provisioner provisioner, Instant usedAt) {}

  private final TransactionRunner transactions;
  private final InstantSource clock;
  private final Map<String, Kept> byTracker = new HashMap<>();

  Connectors(TransactionRunner transactions, InstantSource clock) {
    this.transactions = transactions;
    this.clock = clock;
  }

  /** The vault and the realm's key are read each time, so a rotation needs no restart. */
  Provisioner provisioner(KeycloakSession session, ClientModel client, Request request) {
    ConnectionSettings settings = request.settings();
    Resolved resolved = resolve(session, request);
    Instant now = clock.instant();
    synchronized (byTracker) {
      byTracker.values().removeIf(kept -> kept.usedAt().plus(MAX_IDLE).isBefore(now));
      Kept kept = byTracker.get(client.getId());
      Provisioner provisioner =
          kept != null
                  && kept.settings().equals(settings)
                  && kept.version().equals(resolved.version())
              ? kept.provisioner()
              : new Provisioner(
                  client.getRealm().getId(),
                  client.getId(),
                  create(session, settings, resolved.credential()),
                  settings.deleteUsers(),
                  transactions,
                  clock);
      byTracker.put(client.getId(), new Kept(settings, resolved.version(), provisioner, now));
      return provisioner;
    }
  }

  /** For settings that may never be saved. */
  Connector forOneUse(KeycloakSession session, Request request) {
    return create(session, request.settings(), resolve(session, request).credential());
  }

  void forget(String trackerId) {
    synchronized (byTracker) {
      byTracker.remove(trackerId);
    }
  }

  private Resolved resolve(KeycloakSession session, Request request) {
    ConnectionSettings settings = request.settings();
    if (settings.auth() == AuthMethod.REALM_TOKEN) {
      // OpenProject reads only RSA signatures, whatever the realm's default is.
      SignatureSignerContext signer =
          session.getProvider(SignatureProvider.class, Algorithm.RS256).signer();
      var terms =
          new RealmTokens.Terms(
              signer.getKid(),
              request.issuer(),
              request.clientId(),
              Objects.requireNonNullElse(settings.scope(), RealmTokens.DEFAULT_SCOPE));
      return new Resolved(
          new Credential.Bearer(new RealmTokens(signer, terms, clock)), Json.digest(terms));
    }
    String secret =
        Secrets.resolve(session, Objects.requireNonNull(request.stored()), settings.auth());
    Credential credential =
        settings.auth() == AuthMethod.BEARER
            ? new Credential.Bearer(() -> secret)
            : new Credential.ClientCredentials(
                Objects.requireNonNull(settings.tokenUrl()),
                Objects.requireNonNull(settings.tokenClientId()),
                secret,
                settings.scope());
    return new Resolved(credential, Json.digest(secret));
  }

  private static Connector create(
      KeycloakSession session, ConnectionSettings settings, Credential credential) {
    boolean gitea = settings.kind() == TrackerKind.GITEA;
    var parts =
        new ConnectorSettings(
            session.getProvider(HttpClientProvider.class).getHttpClient(),
            gitea ? URI.create(settings.address() + "/api/v1") : settings.address(),
            credential,
            settings.sourceId(),
            settings.product());
    return gitea ? new GiteaConnector(parts) : new ScimConnector(parts);
  }
}
