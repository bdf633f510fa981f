package org.trackersync.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;
import org.trackersync.protocol.HttpFailures;

/** Names the cause of a failed exchange, and the fix. */
final class ErrorClassifier {
  private ErrorClassifier() {}

  static DeliveryException of(RawResponse reply, String issuer, String clientId, Instant now) {
    JsonNode refusal = reply.json();
    String expected = refusal.path("expected").asText();
    Duration wait = HttpFailures.retryAfter(reply.retryAfter(), now);
    String error = refusal.path("error").asText();
    return switch (error) {
      case "wrong_issuer" ->
          new DeliveryException(
              Reason.ISSUER,
              "The tracker trusts the issuer %s, but this realm's is %s. Correct the provider in the tracker, or Keycloak's hostname. If this is a copy, nothing needs to be done."
                  .formatted(expected, issuer),
              wait);
      case "wrong_audience" ->
          new DeliveryException(
              Reason.AUDIENCE,
              "The tracker expects the audience %s, but this client's id is %s. Correct the provider's client id in the tracker, or the sync URL."
                  .formatted(expected, clientId),
              wait);
      case "expired" ->
          new DeliveryException(
              Reason.CLOCK, clock(refusal.path("time").asLong(now.toEpochMilli()), now), wait);
      case "unknown_key", "bad_signature" ->
          new DeliveryException(
              Reason.KEYS,
              "The tracker does not accept this realm's signing key. After a key rotation this passes; otherwise check that its provider's issuer is this realm.",
              wait);
      case "keys_unavailable" ->
          new DeliveryException(
              Reason.KEYS,
              "The tracker cannot fetch this realm's keys. Check that it can reach Keycloak and trusts its certificate.",
              wait);
      case "unsupported_version" ->
          new DeliveryException(
              Reason.VERSION,
              "This JAR sends format version %d, but the tracker reads %s. Upgrade the older side; changes wait until then."
                  .formatted(MessageSigner.VERSION, refusal.path("versions")),
              wait);
      case "other_installation" ->
          new DeliveryException(
              Reason.OTHER_INSTALLATION,
              "The tracker follows another Keycloak installation. This one is a copy or an older restore, or it has been replaced, so the tracker refuses its changes. If this one is meant to be live, check a dry run and then take over.",
              wait);
      case "sender_unconfirmed" ->
          new DeliveryException(
              Reason.SENDER_UNCONFIRMED,
              "The tracker cannot confirm that this is the live Keycloak, because it got no answer from %s/tracker-sync/senders. Check that the tracker can reach that URL and that every node there runs this JAR. If this is a copy, nothing needs to be done."
                  .formatted(issuer),
              wait);
      case "unknown_provider" ->
          DeliveryException.providerMissing(
              "The tracker has no provider of the name in the sync URL. Add it there, or correct the URL.",
              wait);
      case "migration_off" ->
          new DeliveryException(
              Reason.MIGRATION_OFF,
              "Redmine does not allow a migration now. Turn on \"Allow migration\" (the option migration) in its provider. That lasts a week.");
      case "provider_disabled" ->
          new DeliveryException(
              Reason.TRACKER, "The provider is disabled in the tracker. Enable it there.", wait);
      case "malformed", "wrong_type", "replayed", "too_large", "wrong_content_type" ->
          new DeliveryException(
              Reason.TRACKER,
              "The tracker refused the message (%s): %s"
                  .formatted(error, refusal.path("error_description").asText()),
              wait);
      // The body of anything that is not a tracker is never repeated: it may be another system's.
      default -> byStatus(reply, wait);
    };
  }

  static DeliveryException byStatus(RawResponse reply, Duration wait) {
    int status = reply.status();
    if (status >= 300 && status < 400) {
      return new DeliveryException(
          Reason.ADDRESS,
          "The sync URL redirects to %s, and redirects are not followed. Enter the final address."
              .formatted(String.valueOf(reply.location()).replaceFirst("[?#].*", "")),
          wait);
    }
    if (status >= 500 || status == 429 || status == 413) {
      return new DeliveryException(
          Reason.TRACKER,
          "The tracker, or a proxy before it, answered HTTP %d. See its log.".formatted(status),
          wait);
    }
    return new DeliveryException(
        Reason.ADDRESS,
        "The sync URL answered HTTP %d, but not as a sync endpoint does. Check the address, and that the plugin is installed."
            .formatted(status),
        wait);
  }

  private static String clock(long trackerTime, Instant now) {
    long seconds = (trackerTime - now.toEpochMilli()) / 1000;
    return "The tracker's clock is %d s %s Keycloak's, so it takes messages for expired or early. Synchronise both clocks."
        .formatted(Math.abs(seconds), seconds < 0 ? "behind" : "ahead of");
  }
}
