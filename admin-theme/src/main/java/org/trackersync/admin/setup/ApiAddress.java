package org.trackersync.admin.setup;

import java.util.Locale;
import java.util.regex.Pattern;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.mapper.TrackerKind;

/**
 * Reads the address of a tracker without a plugin as it is typed or pasted. Nothing is probed,
 * because each guess would get the credential.
 */
public final class ApiAddress {
  /** Gitea's API, and the pages that are open while someone makes a token. */
  private static final Pattern BELOW_GITEA =
      Pattern.compile(
          "/(api/v1|api/swagger|user/login|user/settings|explore/repos|-/admin)(/.*)?$");

  private static final Pattern BELOW_SCIM =
      Pattern.compile("/(Users|Groups|ServiceProviderConfig)/*$", Pattern.CASE_INSENSITIVE);

  private ApiAddress() {}

  /** Not yet checked against the operator's policy. */
  public static String of(TrackerKind kind, String typed) {
    String text = NameNormalizer.trim(typed);
    if (kind == TrackerKind.GITEA) {
      text = text.split("[?#]", 2)[0];
    }
    if (text.isEmpty()) {
      return text;
    }
    String absolute = text.contains("://") ? text : "https://" + text;
    int slash = absolute.indexOf('/', absolute.indexOf("://") + "://".length());
    int pathStart = slash < 0 ? absolute.length() : slash;
    Pattern below = kind == TrackerKind.GITEA ? BELOW_GITEA : BELOW_SCIM;
    return absolute.substring(0, pathStart).toLowerCase(Locale.ROOT)
        + below.matcher(absolute.substring(pathStart)).replaceFirst("");
  }
}
