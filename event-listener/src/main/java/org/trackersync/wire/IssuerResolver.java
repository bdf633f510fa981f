package org.trackersync.wire;

import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.services.Urls;
import org.keycloak.urls.UrlType;

/**
 * Knows a realm's issuer where there is no request to take it from.
 *
 * <p>A front-end URL or a full {@code hostname} fixes it. Otherwise Keycloak's issuer is whatever
 * address it is called by, so the one that a tracker verified by discovery is as true as any.
 */
public final class IssuerResolver {
  private final String hostname;
  private final Map<String, String> seenByRealm = new ConcurrentHashMap<>();
  private final Map<URI, String> expectedByAddress = new ConcurrentHashMap<>();

  /**
   * Starts from what the server is configured with.
   *
   * @param hostname the server's option of that name: a URL, a host name or nothing
   */
  public IssuerResolver(@Nullable String hostname) {
    this.hostname = Objects.requireNonNullElse(hostname, "");
  }

  /** Takes a first guess from an administrator's request. */
  public void note(KeycloakSession session, RealmModel realm) {
    URI base = session.getContext().getUri(UrlType.FRONTEND).getBaseUri();
    seenByRealm.put(realm.getId(), Urls.realmIssuer(base, realm.getName()));
  }

  /** The issuer if the settings fix it, or else null. */
  public @Nullable String fixed(RealmModel realm) {
    return Stream.of(realm.getAttribute("frontendUrl"), hostname)
        .filter(url -> url != null && url.matches("https?://\\S+"))
        .findFirst()
        .map(url -> Urls.realmIssuer(URI.create(url), realm.getName()))
        .orElse(null);
  }

  /**
   * The server's option if it is a host name alone, which fixes no scheme or port; or else null.
   */
  public @Nullable String bareHostname() {
    return hostname.isEmpty() || hostname.contains("://") ? null : hostname;
  }

  /** What {@link #note} last saw, or null. */
  public @Nullable String seen(RealmModel realm) {
    return seenByRealm.get(realm.getId());
  }

  Issuer of(RealmModel realm, URI address) {
    String path = Urls.realmIssuer(URI.create("/"), realm.getName());
    return new Issuer(fixed(realm), path, realm.getId(), address);
  }

  /** The issuer of one realm, as one tracker knows it. */
  final class Issuer {
    private final @Nullable String fixed;
    private final String path;
    private final String realmId;
    private final URI address;

    private Issuer(@Nullable String fixed, String path, String realmId, URI address) {
      this.fixed = fixed;
      this.path = path;
      this.realmId = realmId;
      this.address = address;
    }

    String value() {
      if (fixed != null) {
        return fixed;
      }
      return Stream.of(expectedByAddress.get(address), seenByRealm.get(realmId))
          .filter(issuer -> issuer != null && issuer.endsWith(path))
          .findFirst()
          .orElse(path);
    }

    /** Takes the tracker's word if Keycloak could have issued a token under that name. */
    boolean adopt(String expected) {
      String host = hostname.isEmpty() ? "[^/]+" : Pattern.quote(hostname) + "(:\\d+)?";
      boolean possible =
          fixed == null && expected.matches("https?://" + host + "(/\\S*)?" + Pattern.quote(path));
      if (possible) {
        expectedByAddress.put(address, expected);
      }
      return possible;
    }
  }
}
