package org.trackersync.admin;

import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trackersync.connection.ConnectionOption;

/**
 * What a request to connect or to edit says about a tracker without a plugin. Numbers are text, so
 * that a bad one gets a clear error.
 */
interface ConnectionInput {
  @Nullable String url();

  /** The token or the client secret, or a reference to the vault. */
  @Nullable String token();

  @Nullable String provider();

  @Nullable String sourceId();

  @Nullable String auth();

  @Nullable String tokenUrl();

  @Nullable String tokenClientId();

  @Nullable String scope();

  @Nullable String product();

  @Nullable Boolean deleteUsers();

  boolean verify();

  /** Those that the request has, even if they are empty. */
  default Map<ConnectionOption, String> options() {
    Map<ConnectionOption, String> options = new EnumMap<>(ConnectionOption.class);
    for (ConnectionOption option : ConnectionOption.values()) {
      Object value =
          switch (option) {
            case PROVIDER -> provider();
            case SOURCE_ID -> sourceId();
            case AUTH -> auth();
            case TOKEN_URL -> tokenUrl();
            case TOKEN_CLIENT_ID -> tokenClientId();
            case SCOPE -> scope();
            case PRODUCT -> product();
            case DELETE_USERS -> deleteUsers();
          };
      if (value != null) {
        options.put(option, value.toString());
      }
    }
    return options;
  }
}
