package org.trackersync.connection;

import java.util.EnumMap;
import java.util.Map;
import org.keycloak.models.ClientModel;
import org.trackersync.mapper.TrackerKind;

/**
 * A setting of a tracker without a plugin. None is secret, so each is an attribute of the client,
 * and survives an export.
 */
public enum ConnectionOption {
  PROVIDER("provider", "tracker.provider", TrackerKind.GITEA),
  SOURCE_ID("sourceId", "tracker.source.id", TrackerKind.GITEA),
  AUTH("auth", "tracker.auth", TrackerKind.SCIM),
  TOKEN_URL("tokenUrl", "tracker.token.url", TrackerKind.SCIM),
  TOKEN_CLIENT_ID("tokenClientId", "tracker.token.client.id", TrackerKind.SCIM),
  SCOPE("scope", "tracker.token.scope", TrackerKind.SCIM),
  PRODUCT("product", "tracker.product", TrackerKind.SCIM),
  DELETE_USERS("deleteUsers", "tracker.delete.users", TrackerKind.SCIM);

  private final String member;
  private final String attribute;
  private final TrackerKind kind;

  ConnectionOption(String member, String attribute, TrackerKind kind) {
    this.member = member;
    this.attribute = attribute;
    this.kind = kind;
  }

  /** Those that the client has, unchecked. */
  public static Map<ConnectionOption, String> of(ClientModel client) {
    Map<ConnectionOption, String> values = new EnumMap<>(ConnectionOption.class);
    for (ConnectionOption option : values()) {
      String value = client.getAttribute(option.attribute);
      if (value != null) {
        values.put(option, value);
      }
    }
    return values;
  }

  /** Gives the client these options, and no others. */
  static void store(ClientModel client, Map<ConnectionOption, String> values) {
    for (ConnectionOption option : values()) {
      String value = values.get(option);
      if (value != null) {
        client.setAttribute(option.attribute, value);
      } else if (client.getAttribute(option.attribute) != null) {
        client.removeAttribute(option.attribute);
      }
    }
  }

  /** Its name in the API. */
  public String member() {
    return member;
  }

  /** The kind of tracker that has it. */
  public TrackerKind kind() {
    return kind;
  }
}
