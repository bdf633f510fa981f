package org.trackersync.connector.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.HttpFailures;

/**
 * An HTTP answer.
 *
 * @param request the method and the path that it answers
 * @param headers the few that are used, by their names in lower case
 * @param json a missing node if the body is not JSON
 * @param size of the body, in bytes
 * @param explanation what the tracker says about an error, with no credential in it; may be empty
 */
public record Answer(
    String request,
    int status,
    Map<String, String> headers,
    JsonNode json,
    int size,
    String explanation) {
  private static final Duration SHORTEST_WAIT = Duration.ofSeconds(1);

  public @Nullable String header(String lowerCaseName) {
    return headers.get(lowerCaseName);
  }

  public boolean isSuccess() {
    return status / 100 == 2;
  }

  /** Whether the tracker objects to what this one request contains. */
  public boolean isRefusal() {
    return status == 400 || status == 409 || status == 422;
  }

  /** The body of a success. Any other answer throws its {@link #failure}. */
  public JsonNode require() {
    if (!isSuccess()) {
      throw failure();
    }
    return json;
  }

  /** Names the cause of an answer that the caller cannot use, and the fix. */
  public DeliveryException failure() {
    boolean refused = status / 100 == 3 || status / 100 == 4;
    return refused ? describe().unprocessed() : describe();
  }

  private DeliveryException describe() {
    if (status == 401 || status == 403) {
      return new DeliveryException(
          Reason.SETTINGS,
          "The tracker does not accept the credential for %s. Replace it, or give it that permission."
              .formatted(summary()));
    }
    if (status == 429 || status == 502 || status == 503 || status == 504) {
      return new DeliveryException(
          status == 502 ? Reason.UNREACHABLE : status == 504 ? Reason.TIMEOUT : Reason.TRACKER,
          "The tracker is overloaded or down: %s. Changes wait until it recovers."
              .formatted(summary()),
          retryAfter());
    }
    if (status >= 500 || isRefusal() || status == 412) {
      return new DeliveryException(
          Reason.TRACKER, "The tracker failed at %s. See its log.".formatted(summary()));
    }
    if (status / 100 == 3) {
      return new DeliveryException(
          Reason.ADDRESS,
          "The tracker redirects %s, and redirects are not followed. Enter its final address."
              .formatted(request));
    }
    return new DeliveryException(
        Reason.ADDRESS,
        "The answer to %s (HTTP %d) is not what this kind of tracker gives. Check the address."
            .formatted(request, status));
  }

  /** The request, the status and the tracker's explanation. */
  public String summary() {
    return "%s (HTTP %d%s)"
        .formatted(request, status, explanation.isEmpty() ? "" : ": " + explanation);
  }

  Duration retryAfter() {
    Duration wait = HttpFailures.retryAfter(header("retry-after"), Instant.now());
    return wait.compareTo(SHORTEST_WAIT) < 0 ? SHORTEST_WAIT : wait;
  }
}
