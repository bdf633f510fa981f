package org.trackersync.connector;

import java.net.URI;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How a connector authenticates. No {@code toString} shows a secret. */
public sealed interface Credential {
  /** A stored token, or one that the realm signs. Ask for it anew for each request. */
  record Bearer(Supplier<String> token) implements Credential {}

  /**
   * OAuth's client credentials grant.
   *
   * @param tokenUrl already checked against the operator's address policy
   */
  record ClientCredentials(URI tokenUrl, String clientId, String secret, @Nullable String scope)
      implements Credential {
    @Override
    public String toString() {
      return clientId + " at " + tokenUrl;
    }
  }
}
