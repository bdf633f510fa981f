package org.trackersync.connection;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.keycloak.crypto.SignatureSignerContext;
import org.keycloak.jose.jws.JWSBuilder;
import org.trackersync.protocol.Json;

/** Signs short-lived tokens with the realm's key, in the shape that OpenProject accepts. */
public final class RealmTokens implements Supplier<String> {
  static final String DEFAULT_SCOPE = "scim_v2";

  /** Keycloak and the Redmine plugin tell access and ID tokens by this claim, and refuse others. */
  private static final String TYPE = "Tracker-SCIM";

  private static final Duration LIFE = Duration.ofMinutes(2);
  private static final Duration REUSE = Duration.ofSeconds(30);

  /** What the tokens say, and which key signs them. */
  record Terms(String keyId, String issuer, String clientId, String scope) {}

  private final SignatureSignerContext signer;
  private final Terms terms;
  private final InstantSource clock;
  private @Nullable String token;
  private Instant renewAt = Instant.MIN;

  RealmTokens(SignatureSignerContext signer, Terms terms, InstantSource clock) {
    this.signer = signer;
    this.terms = terms;
    this.clock = clock;
  }

  /** The {@code sub} of a tracker's tokens. It is no user's id, and survives an export. */
  public static String subject(String clientId) {
    return "tracker-sync-" + clientId;
  }

  @Override
  public synchronized String get() {
    Instant now = clock.instant();
    if (token == null || now.isAfter(renewAt)) {
      token = sign(now);
      renewAt = now.plus(REUSE);
    }
    return token;
  }

  private String sign(Instant now) {
    Map<String, Object> claims =
        Map.ofEntries(
            Map.entry("typ", TYPE),
            Map.entry("iss", terms.issuer()),
            Map.entry("aud", terms.clientId()),
            Map.entry("sub", subject(terms.clientId())),
            Map.entry("scope", terms.scope()),
            Map.entry("iat", now.getEpochSecond()),
            Map.entry("exp", now.plus(LIFE).getEpochSecond()),
            Map.entry("jti", UUID.randomUUID().toString()));
    return new JWSBuilder()
        .type("JWT")
        .kid(terms.keyId())
        .content(Json.write(claims).getBytes(StandardCharsets.UTF_8))
        .sign(signer);
  }
}
