package org.trackersync.wire;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.HttpResponse;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpPost;
import org.apache.http.entity.ContentType;
import org.apache.http.entity.StringEntity;
import org.apache.http.impl.client.CloseableHttpClient;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.HttpFailures;

/** Posts one message with Keycloak's HTTP client, within bounds of time and size. */
record HttpTransport(CloseableHttpClient http, URI address) {
  private static final int MAX_ANSWER_BYTES = 16 << 20;
  private static final int BULK_BYTES = 8 << 10;
  private static final RequestConfig BOUNDS =
      RequestConfig.custom()
          .setRedirectsEnabled(false)
          .setConnectionRequestTimeout(5_000)
          .setConnectTimeout(5_000)
          .setSocketTimeout(30_000)
          .build();

  RawResponse post(String jwt) {
    HttpPost request = new HttpPost(address);
    request.setConfig(BOUNDS);
    request.setHeader("Accept", "application/json");
    // Kept-alive connections can all lead to one process. A new one reaches a process that is free.
    if (jwt.length() > BULK_BYTES) {
      request.setHeader("Connection", "close");
    }
    request.setEntity(new StringEntity(jwt, ContentType.create("application/jwt")));
    try (CloseableHttpResponse response = http.execute(request)) {
      return new RawResponse(
          response.getStatusLine().getStatusCode(),
          body(response.getEntity()),
          header(response, "Location"),
          header(response, "Retry-After"));
    } catch (IOException e) {
      throw HttpFailures.of(e, address);
    }
  }

  private static String body(@Nullable HttpEntity entity) throws IOException {
    byte[] bytes =
        entity == null ? new byte[0] : entity.getContent().readNBytes(MAX_ANSWER_BYTES + 1);
    if (bytes.length > MAX_ANSWER_BYTES) {
      throw new DeliveryException(
          DeliveryException.Reason.TRACKER,
          "The tracker's answer is over 16 MiB. Check the sync URL.");
    }
    return new String(bytes, StandardCharsets.UTF_8);
  }

  private static @Nullable String header(HttpResponse response, String name) {
    Header header = response.getFirstHeader(name);
    return header == null ? null : header.getValue();
  }
}
