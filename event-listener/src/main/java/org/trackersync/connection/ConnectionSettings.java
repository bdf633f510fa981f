package org.trackersync.connection;

import java.net.URI;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.scim.ScimProduct;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.mapper.AddressPolicy;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.Json;

/**
 * How a tracker without a plugin is reached, checked and without its secret. What does not apply to
 * the kind or to the way of authenticating is null.
 *
 * @param address Gitea's root, or the base of a SCIM API
 * @param provider the name of Gitea's authentication source
 * @param sourceId its id; null until it is known
 */
public record ConnectionSettings(
    TrackerKind kind,
    URI address,
    @Nullable String provider,
    @Nullable Long sourceId,
    AuthMethod auth,
    @Nullable URI tokenUrl,
    @Nullable String tokenClientId,
    @Nullable String scope,
    @Nullable String product,
    boolean deleteUsers) {
  public static final String DEFAULT_PROVIDER = "keycloak";

  private static final int MAX_LENGTH = 2_000;
  private static final Pattern PROVIDER = Pattern.compile("[A-Za-z0-9][A-Za-z0-9 ._-]{0,29}");

  /**
   * Reads options as people type them. An empty one has its default.
   *
   * @param tokenUrls as {@link AddressPolicy#checkTokenUrl}
   * @throws InvalidSettingException with the reason
   */
  public static ConnectionSettings parse(
      TrackerKind kind,
      URI address,
      Map<ConnectionOption, String> options,
      Function<String, URI> tokenUrls) {
    if (kind == TrackerKind.GITEA) {
      return new ConnectionSettings(
          kind,
          address,
          provider(text(options, ConnectionOption.PROVIDER)),
          sourceId(text(options, ConnectionOption.SOURCE_ID)),
          AuthMethod.BEARER,
          null,
          null,
          null,
          null,
          false);
    }
    String method = text(options, ConnectionOption.AUTH);
    AuthMethod auth = method == null ? AuthMethod.BEARER : AuthMethod.parse(method);
    boolean grant = auth == AuthMethod.CLIENT_CREDENTIALS;
    return new ConnectionSettings(
        kind,
        address,
        null,
        null,
        auth,
        grant ? tokenUrl(required(options, ConnectionOption.TOKEN_URL), tokenUrls) : null,
        grant ? required(options, ConnectionOption.TOKEN_CLIENT_ID) : null,
        auth == AuthMethod.BEARER ? null : scope(text(options, ConnectionOption.SCOPE)),
        ScimProduct.named(text(options, ConnectionOption.PRODUCT)).id(),
        Boolean.parseBoolean(text(options, ConnectionOption.DELETE_USERS)));
  }

  /** What {@link #parse} would read back as these settings. */
  Map<ConnectionOption, String> options() {
    Map<ConnectionOption, String> options = new EnumMap<>(ConnectionOption.class);
    put(options, ConnectionOption.PROVIDER, provider);
    put(options, ConnectionOption.SOURCE_ID, sourceId);
    put(options, ConnectionOption.AUTH, auth.code());
    put(options, ConnectionOption.TOKEN_URL, tokenUrl);
    put(options, ConnectionOption.TOKEN_CLIENT_ID, tokenClientId);
    put(options, ConnectionOption.SCOPE, scope);
    put(options, ConnectionOption.PRODUCT, product);
    put(options, ConnectionOption.DELETE_USERS, deleteUsers ? "true" : null);
    return options;
  }

  /** Equal for settings under which a secret goes to the same place in the same way. */
  String purpose() {
    return Json.digest(Arrays.asList(kind.id(), address.toString(), auth.code(), tokenUrl));
  }

  private static void put(
      Map<ConnectionOption, String> options, ConnectionOption option, @Nullable Object value) {
    if (value != null) {
      options.put(option, value.toString());
    }
  }

  private static @Nullable String text(
      Map<ConnectionOption, String> options, ConnectionOption option) {
    String text = NameNormalizer.trim(options.getOrDefault(option, ""));
    if (text.length() > MAX_LENGTH) {
      throw new InvalidSettingException(
          "\"%s\" is over 2,000 characters.".formatted(option.member()));
    }
    return text.isEmpty() ? null : text;
  }

  private static String required(Map<ConnectionOption, String> options, ConnectionOption option) {
    String text = text(options, option);
    if (text == null) {
      throw new InvalidSettingException(
          "Client credentials need a token URL and a client ID, but \"%s\" is empty."
              .formatted(option.member()));
    }
    return text;
  }

  /** Gitea tells the names of its sources apart by letter case, so that is kept. */
  private static String provider(@Nullable String typed) {
    String name = Objects.requireNonNullElse(typed, DEFAULT_PROVIDER);
    if (!PROVIDER.matcher(name).matches()) {
      throw new InvalidSettingException(
          "The name of the authentication source must have up to 30 of A-Z, a-z, 0-9, space, dot, - and _, and start with a letter or digit.");
    }
    return name;
  }

  /** Gitea takes 0 for "no source", and would make accounts that no sign-in finds. */
  private static @Nullable Long sourceId(@Nullable String typed) {
    if (typed != null && (!typed.matches("[0-9]{1,18}") || Long.parseLong(typed) == 0)) {
      throw new InvalidSettingException(
          "The ID of the authentication source must be a whole number from 1, as \"gitea admin auth list\" shows it.");
    }
    return typed == null ? null : Long.valueOf(typed);
  }

  private static URI tokenUrl(String typed, Function<String, URI> policy) {
    try {
      return policy.apply(typed);
    } catch (InvalidSettingException e) {
      throw new InvalidSettingException("Token URL: " + e.getMessage());
    }
  }

  private static @Nullable String scope(@Nullable String typed) {
    return typed == null ? null : typed.replaceAll("\\s+", " ");
  }
}
