package org.trackersync.protocol;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collections;
import java.util.List;
import javax.net.ssl.SSLException;
import org.apache.http.conn.ConnectTimeoutException;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException.Reason;

/** The failures of HTTP that are the same for every kind of tracker. */
public final class HttpFailures {
  private static final Duration MAX_RETRY_AFTER = Duration.ofHours(1);

  private HttpFailures() {}

  public static DeliveryException of(IOException e, URI address) {
    String host = address.getAuthority();
    if (e instanceof UnknownHostException) {
      return new DeliveryException(
          Reason.ADDRESS,
          "The host name %s does not resolve. Check the address.".formatted(address.getHost()));
    }
    if (e instanceof SSLException) {
      return new DeliveryException(
          Reason.CERTIFICATE,
          "TLS with %s failed. Check that it speaks https, that its certificate is valid for that name, and that Keycloak's truststore has its authority. (%s)"
              .formatted(host, e.getMessage()));
    }
    if (e instanceof InterruptedIOException && !(e instanceof ConnectTimeoutException)) {
      return new DeliveryException(
          Reason.TIMEOUT,
          "The tracker at %s did not answer in time. Check its load.".formatted(host));
    }
    return new DeliveryException(
        Reason.UNREACHABLE,
        "The tracker at %s cannot be reached. Check that it is running and that the address is right. (%s)"
            .formatted(host, e.getMessage()));
  }

  /** Retry-After is seconds or a date (RFC 9110, 10.2.3). */
  public static Duration retryAfter(@Nullable String header, Instant now) {
    if (header == null) {
      return Duration.ZERO;
    }
    String value = header.strip();
    try {
      Duration wait =
          value.matches("\\d{1,18}")
              ? Duration.ofSeconds(Long.parseLong(value))
              : Duration.between(
                  now,
                  ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME).toInstant());
      return wait.isNegative() ? Duration.ZERO : Collections.min(List.of(wait, MAX_RETRY_AFTER));
    } catch (DateTimeParseException e) {
      return Duration.ZERO;
    }
  }
}
