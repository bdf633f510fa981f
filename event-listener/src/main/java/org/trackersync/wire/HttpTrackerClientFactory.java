package org.trackersync.wire;

import java.net.URI;
import java.time.InstantSource;
import org.keycloak.connections.httpclient.HttpClientProvider;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.trackersync.protocol.ExchangeStore;
import org.trackersync.protocol.TrackerClient;
import org.trackersync.protocol.TrackerClientFactory;

/** Creates clients that use Keycloak's own HTTP client and the realm's signing key. */
public record HttpTrackerClientFactory(IssuerResolver issuerResolver, InstantSource clock) {

  /** As {@link TrackerClientFactory#create}, for a tracker that has the plugin. */
  public TrackerClient create(
      KeycloakSession session, ClientModel client, URI address, ExchangeStore exchanges) {
    return new HttpTrackerClient(
        new HttpTransport(session.getProvider(HttpClientProvider.class).getHttpClient(), address),
        MessageSigner.of(session, client.getRealm(), client),
        issuerResolver.of(client.getRealm(), address),
        exchanges,
        clock);
  }
}
