package org.trackersync.protocol;

import java.net.URI;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.trackersync.mapper.TrackerKind;

/** Creates the client for a tracker. */
@FunctionalInterface
public interface TrackerClientFactory {
  /**
   * Creates a client for one or a few calls.
   *
   * @param client the Keycloak client that stands for the tracker
   * @param address already checked against the operator's address policy
   */
  TrackerClient create(
      KeycloakSession session,
      ClientModel client,
      TrackerKind kind,
      URI address,
      ExchangeStore exchanges);
}
