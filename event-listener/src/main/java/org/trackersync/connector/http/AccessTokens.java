package org.trackersync.connector.http;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.http.client.methods.RequestBuilder;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Credential;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;

/** Turns a credential into the bearer token for a request. */
final class AccessTokens {
  private static final Pattern FIT_FOR_HEADER = Pattern.compile("[!-~]+");
  private static final long DEFAULT_LIFE_SECONDS = 300;
  private static final long MAX_LIFE_SECONDS = 86_400;

  private final BoundedHttp http;
  private final Credential credential;
  private @Nullable String issued;
  private Instant renewAt = Instant.MIN;

  AccessTokens(BoundedHttp http, Credential credential) {
    this.http = http;
    this.credential = credential;
  }

  String get() {
    String token =
        credential instanceof Credential.Bearer bearer
            ? bearer.token().get().strip()
            : issued((Credential.ClientCredentials) credential);
    if (!FIT_FOR_HEADER.matcher(token).matches()) {
      throw new DeliveryException(
          Reason.SETTINGS,
          "The token is empty, or contains a space or a character that is not ASCII. Enter the token alone.");
    }
    return token;
  }

  /** Forgets a token that the tracker has refused, and says whether another can be had. */
  synchronized boolean discard() {
    issued = null;
    return credential instanceof Credential.ClientCredentials;
  }

  private synchronized String issued(Credential.ClientCredentials client) {
    if (issued == null || Instant.now().isAfter(renewAt)) {
      Answer answer = request(client);
      long life = answer.json().path("expires_in").asLong(DEFAULT_LIFE_SECONDS);
      renewAt = Instant.now().plusSeconds(Math.max(0, Math.min(life, MAX_LIFE_SECONDS)) / 2);
      issued = answer.json().path("access_token").asText();
    }
    return issued;
  }

  /** RFC 6749, 4.4, with the Basic authentication that every server must support (2.3.1). */
  private Answer request(Credential.ClientCredentials client) {
    String secret = JsonApi.encode(client.secret());
    byte[] pair =
        (JsonApi.encode(client.clientId()) + ":" + secret).getBytes(StandardCharsets.UTF_8);
    String basic = Base64.getEncoder().encodeToString(pair);
    RequestBuilder request =
        RequestBuilder.post(client.tokenUrl())
            .setCharset(StandardCharsets.UTF_8)
            .setHeader("Accept", "application/json")
            .setHeader("Authorization", "Basic " + basic)
            .addParameter("grant_type", "client_credentials");
    if (client.scope() != null) {
      request.addParameter("scope", client.scope());
    }
    Answer answer = http.send(request, List.of(basic, secret, client.secret()));
    if (answer.status() == 429 || answer.status() >= 500) {
      throw new DeliveryException(
          Reason.TRACKER,
          "The token URL failed at %s.".formatted(answer.summary()),
          answer.retryAfter());
    }
    if (!answer.isSuccess() || !answer.json().path("access_token").isTextual()) {
      throw new DeliveryException(
          Reason.SETTINGS,
          "No access token came from %s. Check the token URL, the client id, the secret and the scope."
              .formatted(answer.summary()));
    }
    return answer;
  }
}
