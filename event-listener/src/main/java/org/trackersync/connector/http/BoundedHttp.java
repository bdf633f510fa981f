package org.trackersync.connector.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.apache.http.Header;
import org.apache.http.HttpEntity;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.conn.ConnectTimeoutException;
import org.apache.http.impl.client.CloseableHttpClient;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.HttpFailures;

/** Sends one request with Keycloak's HTTP client, within bounds of time, size and depth. */
record BoundedHttp(CloseableHttpClient client) {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_DEPTH = 32;
  private static final int MAX_EXPLANATION = 250;
  private static final Duration MAX_DURATION = Duration.ofMinutes(1);
  private static final RequestConfig BOUNDS =
      RequestConfig.custom()
          .setRedirectsEnabled(false)
          .setAuthenticationEnabled(false)
          .setConnectionRequestTimeout(5_000)
          .setConnectTimeout(5_000)
          .setSocketTimeout(30_000)
          .build();
  private static final ObjectMapper PARSER =
      new ObjectMapper(
          JsonFactory.builder()
              .streamReadConstraints(
                  StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build())
              .build());

  /**
   * Gives the answer whatever its status. An error's text may repeat the secrets, so they are
   * masked.
   */
  Answer send(RequestBuilder builder, List<String> secrets) {
    HttpUriRequest request = builder.setConfig(BOUNDS).build();
    String name = request.getMethod() + " " + request.getURI().getRawPath();
    Instant deadline = Instant.now().plus(MAX_DURATION);
    try (CloseableHttpResponse response = client.execute(request)) {
      byte[] body = read(response.getEntity(), name, deadline);
      JsonNode json = parse(body, name);
      Map<String, String> headers = new HashMap<>();
      for (Header header : response.getAllHeaders()) {
        headers.putIfAbsent(header.getName().toLowerCase(Locale.ROOT), header.getValue());
      }
      int status = response.getStatusLine().getStatusCode();
      return new Answer(name, status, headers, json, body.length, explanation(json, secrets));
    } catch (UnknownHostException
        | ConnectException
        | ConnectTimeoutException
        | SSLHandshakeException
        | SSLPeerUnverifiedException e) {
      throw HttpFailures.of(e, request.getURI()).unprocessed();
    } catch (IOException e) {
      throw HttpFailures.of(e, request.getURI());
    }
  }

  /** The stream is left open, because closing it would read the rest. */
  private static byte[] read(@Nullable HttpEntity entity, String request, Instant deadline)
      throws IOException {
    InputStream in = entity == null ? InputStream.nullInputStream() : entity.getContent();
    var body = new ByteArrayOutputStream();
    byte[] buffer = new byte[8192];
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      body.write(buffer, 0, count);
      if (body.size() > MAX_BYTES) {
        throw new DeliveryException(
            Reason.TRACKER,
            "The answer to %s is over 16 MiB. Check the address.".formatted(request));
      }
      if (Instant.now().isAfter(deadline)) {
        throw new SocketTimeoutException();
      }
    }
    return body.toByteArray();
  }

  private static JsonNode parse(byte[] body, String request) {
    try {
      return PARSER.readTree(body);
    } catch (StreamConstraintsException e) {
      throw new DeliveryException(
          Reason.TRACKER,
          "The answer to %s is nested over %d levels deep, or has an overlong name or number. Check the address."
              .formatted(request, MAX_DEPTH));
    } catch (IOException notJson) {
      return MissingNode.getInstance();
    }
  }

  /**
   * The members in which SCIM, Gitea and OAuth explain an error. Other bodies are never repeated.
   */
  private static String explanation(JsonNode json, List<String> secrets) {
    String text =
        Stream.of("detail", "message", "error_description", "error")
            .map(json::path)
            .filter(JsonNode::isTextual)
            .map(JsonNode::asText)
            .findFirst()
            .orElse("");
    for (String secret : secrets) {
      text = text.replace(secret, "***");
    }
    return text.substring(0, Math.min(text.length(), MAX_EXPLANATION));
  }
}
