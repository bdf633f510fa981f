package org.trackersync.mapper;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.entitlement.ProjectNames;

/** What a tracker is, which decides how Keycloak reaches it and what its names may be. */
public enum TrackerKind {
  REDMINE("https://redmine.example.org/oidc/providers/keycloak/sync"),
  GITEA("https://git.example.org"),
  SCIM("https://app.example.org/scim/v2");

  private final String exampleAddress;

  TrackerKind(String exampleAddress) {
    this.exampleAddress = exampleAddress;
  }

  /** The kind with this id, in any letter case. Nothing means Redmine. */
  public static TrackerKind parse(String typed) {
    String id = NameNormalizer.trim(typed).toLowerCase(Locale.ROOT);
    if (id.isEmpty()) {
      return REDMINE;
    }
    if (!ids().contains(id)) {
      throw new InvalidSettingException(
          "The kind must be one of " + String.join(", ", ids()) + ".");
    }
    return valueOf(id.toUpperCase(Locale.ROOT));
  }

  static List<String> ids() {
    return Stream.of(values()).map(TrackerKind::id).toList();
  }

  /** Its name in the mapper's settings and in the API. */
  public String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether the tracker runs our plugin. The others are reached with a credential. */
  public boolean hasPlugin() {
    return this == REDMINE;
  }

  public ProjectNames projectNames() {
    return switch (this) {
      case REDMINE -> ProjectNames.REDMINE;
      case GITEA -> ProjectNames.GITEA;
      case SCIM -> ProjectNames.ANY;
    };
  }

  String exampleAddress() {
    return exampleAddress;
  }
}
