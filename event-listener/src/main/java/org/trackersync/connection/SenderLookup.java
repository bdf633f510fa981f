package org.trackersync.connection;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.trackersync.protocol.Json;

/** Asks the Keycloak that users sign in to whether this process works on its database. */
record SenderLookup(CloseableHttpClient http) {
  enum Answer {
    KNOWN,
    UNKNOWN,
    NONE
  }

  private static final int MAX_BYTES = 1_000;
  private static final RequestConfig BOUNDS =
      RequestConfig.custom()
          .setRedirectsEnabled(false)
          .setConnectionRequestTimeout(2_000)
          .setConnectTimeout(2_000)
          .setSocketTimeout(5_000)
          .build();

  Answer ask(String issuer, String sender) {
    HttpGet request = new HttpGet(issuer + "/tracker-sync/senders/" + sender);
    request.setConfig(BOUNDS);
    try (CloseableHttpResponse response = http.execute(request)) {
      if (response.getStatusLine().getStatusCode() != 200 || response.getEntity() == null) {
        return Answer.NONE;
      }
      byte[] body = response.getEntity().getContent().readNBytes(MAX_BYTES);
      JsonNode json = Json.read(new String(body, StandardCharsets.UTF_8), JsonNode.class);
      if (json == null || !json.path("known").isBoolean()) {
        return Answer.NONE;
      }
      return json.path("known").asBoolean() ? Answer.KNOWN : Answer.UNKNOWN;
    } catch (IOException | UncheckedIOException e) {
      return Answer.NONE;
    }
  }
}
