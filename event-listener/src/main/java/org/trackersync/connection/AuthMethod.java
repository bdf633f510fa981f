package org.trackersync.connection;

import java.util.stream.Stream;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.protocol.LowerCaseJsonEnum;

/** How Keycloak authenticates to a tracker without a plugin. */
public enum AuthMethod implements LowerCaseJsonEnum {
  BEARER,
  CLIENT_CREDENTIALS,
  /** With a token that the realm signs, so there is no secret. */
  REALM_TOKEN;

  static AuthMethod parse(String typed) {
    return Stream.of(values())
        .filter(method -> method.code().equalsIgnoreCase(typed))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidSettingException(
                    "\"auth\" must be one of bearer, client_credentials, realm_token."));
  }
}
