package org.trackersync.mapper;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.regex.Pattern;
import org.keycloak.models.KeycloakSession;
import org.keycloak.protocol.ProtocolMapper;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.NameNormalizer;

/**
 * Decides which addresses Keycloak may push to. A realm import skips mapper validation, so the
 * address is checked again before sending.
 */
public final class AddressPolicy {
  private static final int MAX_LENGTH = 2_000;
  private static final int MAX_PORT = 65_535;
  private static final String EXAMPLE = TrackerKind.REDMINE.exampleAddress();
  private static final String EXAMPLE_TOKEN_URL = "https://login.example.org/oauth/token";

  /**
   * Matches the host as text, without DNS, because a name can resolve differently after the check.
   */
  private static final Pattern LOOPBACK =
      Pattern.compile(
          "localhost|127(\\.(25[0-5]|2[0-4]\\d|1?\\d?\\d)){3}|\\[::1]", Pattern.CASE_INSENSITIVE);

  /**
   * A path segment that a server might read as . or .., which could lead out of an allowed path.
   */
  private static final Pattern DOT_SEGMENT = Pattern.compile("[/\\\\]\\.{1,2}([/\\\\;]|$)");

  private final boolean allowHttp;
  private final List<URI> allowed;

  AddressPolicy(boolean allowHttp, List<String> allowedAddresses) {
    this.allowHttp = allowHttp;
    try {
      allowed =
          allowedAddresses.stream()
              .map(AddressPolicy::tidy)
              .filter(text -> !text.isEmpty())
              .map(text -> parse(text, EXAMPLE))
              .toList();
    } catch (InvalidSettingException e) {
      throw new InvalidSettingException(
          "The option allowed-addresses of "
              + SyncMapper.ID
              + " has a bad entry. "
              + e.getMessage());
    }
  }

  /** The policy that the server's options set. */
  public static AddressPolicy of(KeycloakSession session) {
    return ((SyncMapper)
            session
                .getKeycloakSessionFactory()
                .getProviderFactory(ProtocolMapper.class, SyncMapper.ID))
        .policy();
  }

  /** As {@link #check(String, TrackerKind)} does for Redmine. */
  public URI check(String address) {
    return check(address, TrackerKind.REDMINE);
  }

  /**
   * Returns the parsed address if Keycloak may push to it.
   *
   * @throws InvalidSettingException with the reason, which never repeats a password
   */
  public URI check(String address, TrackerKind kind) {
    URI uri = parse(tidy(address), kind.exampleAddress());
    if (kind.hasPlugin() && uri.getRawPath().isEmpty()) {
      throw new InvalidSettingException(
          "The address has no path. Give the full sync URL, such as " + EXAMPLE);
    }
    return requireAllowed(uri);
  }

  /** The same for a token endpoint. A slash at its end is kept, because some servers need it. */
  public URI checkTokenUrl(String address) {
    return requireAllowed(parse(NameNormalizer.trim(address), EXAMPLE_TOKEN_URL));
  }

  private URI requireAllowed(URI uri) {
    if (uri.getScheme().equalsIgnoreCase("http")
        && !allowHttp
        && !LOOPBACK.matcher(uri.getHost()).matches()) {
      throw new InvalidSettingException(
          "Plain http is allowed only on loopback. Use https, or have the server's operator set "
              + "--spi-protocol-mapper--tracker-sync-mapper--allow-http=true");
    }
    if (!allowed.isEmpty() && allowed.stream().noneMatch(base -> covers(base, uri))) {
      throw new InvalidSettingException(
          "The address is not on this server's list of allowed trackers. Have its operator add it to "
              + "--spi-protocol-mapper--tracker-sync-mapper--allowed-addresses");
    }
    return uri;
  }

  static String tidy(String address) {
    String text = NameNormalizer.trim(address);
    int end = text.length();
    while (end > 0 && text.charAt(end - 1) == '/') {
      end--;
    }
    return text.substring(0, end);
  }

  private static URI parse(String address, String example) {
    require(address.length() <= MAX_LENGTH, "The address is over 2,000 characters.");
    require(
        address.regionMatches(true, 0, "https://", 0, 8)
            || address.regionMatches(true, 0, "http://", 0, 7),
        "Give an address that starts with https://, such as " + example);
    URI uri;
    try {
      uri = new URI(address);
    } catch (URISyntaxException e) {
      throw new InvalidSettingException(
          "The address is malformed at character %d: %s."
              .formatted(e.getIndex() + 1, e.getReason()));
    }
    require(
        uri.getRawAuthority() == null || !uri.getRawAuthority().contains("@"),
        "The address must not contain a user name or password.");
    require(
        uri.getHost() != null && uri.getPort() != 0 && uri.getPort() <= MAX_PORT,
        "The address has no valid host and port. A host may contain only ASCII letters, digits, hyphens and dots.");
    require(uri.getRawFragment() == null, "The address must not have a fragment (#).");
    require(uri.getRawQuery() == null, "The address must not have a query (?).");
    require(
        !DOT_SEGMENT.matcher(uri.getPath()).find(),
        "The address must not have . or .. in its path.");
    return uri;
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new InvalidSettingException(otherwise);
    }
  }

  private static boolean covers(URI base, URI uri) {
    return base.getScheme().equalsIgnoreCase(uri.getScheme())
        && base.getHost().equalsIgnoreCase(uri.getHost())
        && port(base) == port(uri)
        && (uri.getRawPath() + "/").startsWith(base.getRawPath() + "/");
  }

  private static int port(URI uri) {
    return uri.getPort() >= 0
        ? uri.getPort()
        : uri.getScheme().equalsIgnoreCase("https") ? 443 : 80;
  }
}
