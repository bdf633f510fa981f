package org.trackersync.wire;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.UncheckedIOException;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.Catalog;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.ExchangeStore;
import org.trackersync.protocol.Fence;
import org.trackersync.protocol.Inventory;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.MigrationClient;
import org.trackersync.protocol.PingResponse;
import org.trackersync.protocol.PushedSubject;
import org.trackersync.protocol.ReceiverInfo;
import org.trackersync.protocol.ReportClient;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.TrackerClient;

/** Talks to a tracker in signed messages, as docs/reference/wire-format.md describes them. */
final class HttpTrackerClient implements TrackerClient {
  private static final int INVENTORY_PAGE = 1_000;
  private static final int FENCE_ATTEMPTS = 3;

  private final HttpTransport transport;
  private final MessageSigner signer;
  private final IssuerResolver.Issuer issuer;
  private final ExchangeStore exchanges;
  private final InstantSource clock;

  HttpTrackerClient(
      HttpTransport transport,
      MessageSigner signer,
      IssuerResolver.Issuer issuer,
      ExchangeStore exchanges,
      InstantSource clock) {
    this.transport = transport;
    this.signer = signer;
    this.issuer = issuer;
    this.exchanges = exchanges;
    this.clock = clock;
  }

  @Override
  public Map<String, SubjectResult> push(List<PushedSubject> subjects) {
    return callFenced(new Message("push", Map.of("subjects", subjects)), PushResponse.class)
        .bySub();
  }

  @Override
  public Map<String, SubjectResult> dryRun(List<PushedSubject> subjects) {
    var message = new Message("push", Map.of("subjects", subjects, "dry_run", true));
    return call(message, PushResponse.class).bySub();
  }

  @Override
  public Inventory inventory(@Nullable String after, @Nullable Long asOf) {
    return inventory(after, asOf, Set.of());
  }

  @Override
  public Inventory inventory(@Nullable String after, @Nullable Long asOf, Set<String> skip) {
    var message = new Message("inventory", Map.of("limit", INVENTORY_PAGE));
    if (after != null) {
      message = message.with("after", after);
    }
    if (!skip.isEmpty()) {
      message = message.with("skip", skip);
    }
    return callAsOf(message, asOf, Inventory.class);
  }

  @Override
  public Map<String, String> rangeDigests(@Nullable Long asOf) {
    // A plugin that has been downgraded answers with a page, so that is kept short.
    var message = new Message("inventory", Map.of("range_digests", true, "limit", 1));
    return Objects.requireNonNullElse(
        callAsOf(message, asOf, RangesResponse.class).ranges(), Map.of());
  }

  @Override
  public Catalog catalog() {
    return call(new Message("catalog", Map.of()), Catalog.class);
  }

  @Override
  public MigrationClient migration() {
    return new HttpMigrationClient(this);
  }

  @Override
  public ReportClient reports() {
    return new HttpReportClient(this);
  }

  @Override
  public PingResponse ping() {
    return callFenced(Message.PING, PingResponse.class);
  }

  @Override
  public void takeOver() {
    Message message = Message.PING.fenced(exchanges.issueFence());
    RawResponse response = send(message);
    // A refusal of the fence names the sequence number to get past.
    JsonNode sequence = response.json().path("sequence");
    if (sequence.canConvertToLong()) {
      message = Message.PING.fenced(exchanges.issueTakeoverFence(sequence.asLong()));
      response = send(message);
    }
    parse(message, response, PingResponse.class);
  }

  <T> T call(Message message, Class<T> type) {
    return parse(message, send(message), type);
  }

  <T> T callFenced(Message unfenced, Class<T> type) {
    for (int attempt = 0; attempt < FENCE_ATTEMPTS; attempt++) {
      Fence fence = exchanges.issueFence();
      Message message = unfenced.fenced(fence);
      RawResponse response = send(message);
      // Another worker's later message may have got there first, which is no sign of a copy.
      if (!response.isRefusal("other_installation") || !exchanges.isSuperseded(fence)) {
        return parse(message, response, type);
      }
    }
    throw new DeliveryException(
        DeliveryException.Reason.CLOCK,
        "The tracker keeps receiving this cluster's messages out of order. Synchronise the clocks of Keycloak's nodes.");
  }

  private <T> T callAsOf(Message message, @Nullable Long asOf, Class<T> type) {
    return asOf == null ? call(message, type) : callFenced(message.with("as_of", asOf), type);
  }

  private RawResponse send(Message message) {
    RawResponse response = post(message);
    boolean issuerChanged =
        response.isRefusal("wrong_issuer")
            && issuer.adopt(response.json().path("expected").asText());
    return issuerChanged ? post(message) : response;
  }

  private RawResponse post(Message message) {
    return transport.post(signer.sign(issuer.value(), message, clock.instant()));
  }

  private <T> T parse(Message message, RawResponse response, Class<T> type) {
    JsonNode json = response.json();
    if (response.status() != 200 || json.path("version").asInt() != MessageSigner.VERSION) {
      throw ErrorClassifier.of(response, issuer.value(), signer.audience(), clock.instant());
    }
    try {
      T answer = Json.read(response.body(), type);
      exchanges.accepted(
          message.fence(),
          json.hasNonNull("receiver")
              ? Json.read(json.get("receiver").toString(), ReceiverInfo.class)
              : ReceiverInfo.NONE,
          Math.max(0, json.path("open_problems").asLong()));
      return answer;
    } catch (UncheckedIOException e) {
      throw new DeliveryException(
          DeliveryException.Reason.TRACKER,
          "The tracker's answer to \"%s\" does not follow the wire format."
              .formatted(message.action()));
    }
  }

  record RangesResponse(@Nullable Map<String, String> ranges) {}

  record PushResponse(List<SubjectResult> subjects) {
    PushResponse {
      subjects = List.copyOf(subjects);
    }

    Map<String, SubjectResult> bySub() {
      return subjects.stream()
          .collect(
              Collectors.toMap(SubjectResult::sub, result -> result, (first, repeat) -> first));
    }
  }
}
