package org.trackersync.jpa.connection;

import org.jspecify.annotations.Nullable;

/**
 * A credential as it was entered.
 *
 * @param purpose a digest of where and how it may be sent
 * @param secret a token, a client secret or a reference to the vault; null if the realm signs
 */
public record StoredCredential(String purpose, @Nullable String secret) {
  @Override
  public String toString() {
    return "a credential";
  }
}
