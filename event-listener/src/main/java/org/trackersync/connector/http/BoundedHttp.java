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
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.http.HttpEntity;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpUriRequest;
import org.apache.http.client.methods.RequestBuilder;
import org.apache.http.client.protocol.HttpClientContext;
import org.apache.http.impl.client.CloseableHttpClient;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.HttpFailures;

/**
 * Sends one request with Keycloak's HTTP client, within bounds of time, size and depth.
 *
 * @param limit for the whole exchange, however the answer trickles in
 */
record BoundedHttp(CloseableHttpClient client, Duration limit) {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_DEPTH = 32;
  private static final int MAX_EXPLANATION = 250;
  private static final List<String> HEADERS = List.of("location", "retry-after", "x-total-count");
  private static final RequestConfig BOUNDS =
      RequestConfig.custom()
          .setRedirectsEnabled(false)
          // An outgoing proxy's challenge is still answered.
          .setTargetPreferredAuthSchemes(List.of())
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
    HttpClientContext context = HttpClientContext.create();
    var ended = new CompletableFuture<Boolean>();
    var unused =
        ended
            .completeOnTimeout(false, limit.toMillis(), TimeUnit.MILLISECONDS)
            .thenAccept(
                inTime -> {
                  if (!inTime) {
                    request.abort();
                  }
                });
    try (CloseableHttpResponse response = client.execute(request, context)) {
      byte[] body = read(response.getEntity(), name);
      JsonNode json = parse(body, name);
      Map<String, String> headers = new HashMap<>();
      for (String header : HEADERS) {
        if (response.containsHeader(header)) {
          headers.put(header, response.getFirstHeader(header).getValue());
        }
      }
      int status = response.getStatusLine().getStatusCode();
      return new Answer(name, status, headers, json, body.length, explanation(json, secrets));
    } catch (IOException e) {
      DeliveryException failure =
          HttpFailures.of(ended.isDone() ? new SocketTimeoutException() : e, request.getURI());
      // The client may have repeated the request, so the last error alone proves nothing.
      throw context.getAttribute(HttpClientContext.HTTP_REQ_SENT) == null
          ? failure.unprocessed()
          : failure;
    } finally {
      ended.complete(true);
    }
  }

  /** The stream is left open, because closing it would read the rest. */
  private static byte[] read(@Nullable HttpEntity entity, String request) throws IOException {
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
