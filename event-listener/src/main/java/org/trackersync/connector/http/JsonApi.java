package org.trackersync.connector.http;

import java.net.URI;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.StringEntity;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.ConnectorSettings;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.Json;

/**
 * A tracker's JSON API. Every request goes to the configured address, never to one that an answer
 * names, and none is sent while a 429's {@code Retry-After} lasts.
 */
public final class JsonApi {
  private static final int MAX_ATTEMPTS = 5;

  /** Short waits are sat out, or work of many requests would start again at each and never end. */
  private static final Duration MAX_WAIT = Duration.ofSeconds(3);

  private final BoundedHttp http;
  private final AccessTokens tokens;
  private final URI address;
  private final String mediaType;
  private volatile Instant notBefore = Instant.EPOCH;

  public JsonApi(ConnectorSettings settings, String mediaType) {
    this.http = new BoundedHttp(settings.http(), Duration.ofMinutes(1));
    this.tokens = new AccessTokens(http, settings.credential());
    this.address = settings.address();
    this.mediaType = mediaType;
  }

  /** Makes text safe as a path segment or a query value. */
  public static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8).replace("+", "%20");
  }

  public Answer get(String path) {
    return send("GET", path, null);
  }

  public Answer send(String method, String path, @Nullable Object body) {
    return send(method, path, body, Map.of());
  }

  /** Gives the answer whatever its status. The body is a map or a JSON tree. */
  public Answer send(
      String method, String path, @Nullable Object body, Map<String, String> headers) {
    for (int attempt = 1; ; attempt++) {
      awaitRateLimit();
      String token = token();
      RequestBuilder request =
          RequestBuilder.create(method)
              .setUri(address + path)
              .setHeader("Accept", mediaType)
              .setHeader("Authorization", "Bearer " + token);
      headers.forEach(request::setHeader);
      if (body != null) {
        // Json writes ASCII, so no character set need be named.
        request.setEntity(new StringEntity(Json.write(body), ContentType.create(mediaType)));
      }
      Answer answer = http.send(request, List.of(token));
      if (answer.status() == 429) {
        notBefore = Instant.now().plus(answer.retryAfter());
      }
      // Neither status has changed anything, so even a POST can be repeated.
      boolean again =
          answer.status() == 429
              ? attempt < MAX_ATTEMPTS
              : answer.status() == 401 && attempt == 1 && tokens.discard();
      if (!again) {
        return answer;
      }
    }
  }

  private String token() {
    try {
      return tokens.get();
    } catch (DeliveryException e) {
      throw e.unprocessed();
    }
  }

  private void awaitRateLimit() {
    Duration wait = Duration.between(Instant.now(), notBefore);
    if (wait.isNegative()) {
      return;
    }
    if (wait.compareTo(MAX_WAIT) <= 0) {
      try {
        Thread.sleep(wait.toMillis() + 1);
        return;
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
    throw new DeliveryException(
            Reason.TRACKER,
            "The tracker limits the rate of requests (HTTP 429). Changes wait for as long as it asks.",
            wait.plusSeconds(1))
        .unprocessed();
  }
}
