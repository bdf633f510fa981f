package org.trackersync.connection;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.apache.http.client.config.RequestConfig;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.impl.client.CloseableHttpClient;
import org.jboss.logging.Logger;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.LogSanitizer;

/**
 * Asks the Keycloak that users sign in to whether its database has a sender that was just stored in
 * ours.
 */
record SenderLookup(CloseableHttpClient http) {
  enum Answer {
    KNOWN,
    UNKNOWN,
    NONE
  }

  private static final Logger LOG = Logger.getLogger(SenderLookup.class);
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
        return none(issuer, "HTTP " + response.getStatusLine().getStatusCode());
      }
      byte[] body = response.getEntity().getContent().readNBytes(MAX_BYTES);
      JsonNode json = Json.read(new String(body, StandardCharsets.UTF_8), JsonNode.class);
      if (json == null || !json.path("known").isBoolean()) {
        return none(issuer, "not Keycloak's answer");
      }
      return json.path("known").asBoolean() ? Answer.KNOWN : Answer.UNKNOWN;
    } catch (IOException | UncheckedIOException e) {
      return none(issuer, e.getClass().getSimpleName());
    }
  }

  private static Answer none(String issuer, String cause) {
    LOG.infof(
        "%s/tracker-sync/senders gave no answer (%s), so it cannot show whether this Keycloak is a copy.",
        LogSanitizer.of(issuer), cause);
    return Answer.NONE;
  }
}
