package org.trackersync.connector.scim;

import static org.trackersync.connector.http.JsonApi.encode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.ConnectorSettings;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.JsonApi;
import org.trackersync.connector.http.Pages;
import org.trackersync.connector.http.Pages.Page;
import org.trackersync.connector.http.Values;
import org.trackersync.connector.scim.ScimProduct.Trait;
import org.trackersync.protocol.DeliveryException;

/** The protocol of RFC 7644, apart from what is particular to users or groups. */
final class ScimApi {
  private static final String PATCH = "urn:ietf:params:scim:api:messages:2.0:PatchOp";
  private static final int PAGE_SIZE = 100;
  private static final int MAX_PUTS = 3;

  private enum Patch {
    SUPPORTED,
    ASSUMED,
    UNSUPPORTED
  }

  private record Features(Patch patch, boolean filter) {}

  private final JsonApi api;
  private final ScimProduct product;
  private volatile @Nullable Features features;

  ScimApi(ConnectorSettings settings) {
    api = new JsonApi(settings, "application/scim+json");
    product = ScimProduct.named(settings.product());
  }

  /** A filter's values are JSON strings (3.4.2.2). */
  static String equalTo(String attribute, String value) {
    return attribute + " eq " + TextNode.valueOf(value);
  }

  boolean has(Trait trait) {
    return product.has(trait);
  }

  /** Fails unless this is a SCIM server that accepts the credential. */
  void check() {
    page(api.get("/Users?count=1"), "/Users?", 0);
  }

  /** Reads again what the server supports, and says how changes are sent. */
  String describe() {
    features = null;
    return "SCIM 2.0 with " + (features().patch() == Patch.UNSUPPORTED ? "PUT" : "PATCH");
  }

  /** Empty only if the resource is certainly gone. */
  Optional<ObjectNode> find(String path) {
    Answer answer = api.get(path);
    return isMissing(answer) ? Optional.empty() : Optional.of(resource(answer));
  }

  /** A proxy, or a server whose SCIM has been turned off, answers 404 to everything. */
  boolean isMissing(Answer answer) {
    if (answer.status() != 404) {
      return false;
    }
    check();
    return true;
  }

  /** A read whose failure must not pass for that of a request that changed nothing. */
  static <T> T afterChange(Supplier<T> read) {
    try {
      return read.get();
    } catch (DeliveryException e) {
      throw new DeliveryException(e.reason(), e.getMessage(), e.retryAfter());
    }
  }

  static ObjectNode resource(Answer answer) {
    if (answer.require() instanceof ObjectNode resource && resource.has("id")) {
      return resource;
    }
    throw answer.failure();
  }

  /** Every resource. The query ends with {@code ?} or {@code &}. */
  <T> List<T> list(String query, Function<JsonNode, T> convert) {
    return Pages.readAll(() -> page(firstPage(query), query, 0), convert);
  }

  /** Empty if the server cannot apply this filter. It may also ignore it, so check the result. */
  <T> Optional<List<T>> search(String query, String filter, Function<JsonNode, T> convert) {
    if (!features().filter()) {
      return Optional.empty();
    }
    String filtered = query + "filter=" + encode(filter) + "&";
    Answer first = firstPage(filtered);
    if (first.isRefusal() || first.status() == 403 || first.status() == 501) {
      return Optional.empty();
    }
    Page page = page(first, filtered, 0);
    // Nearly every search fits on the page that has already been read.
    boolean whole = Long.valueOf(page.items().size()).equals(page.total());
    return Optional.of(whole ? Pages.readAll(() -> page, convert) : list(filtered, convert));
  }

  Answer create(String path, ObjectNode resource) {
    return permitted(api.send("POST", path, resource));
  }

  Answer delete(String path) {
    return permitted(api.send("DELETE", path, null));
  }

  /**
   * Changes a resource with PATCH or, where the server has none, reads it and puts it back.
   *
   * @param edit makes the same change as the operations
   */
  Answer change(String path, List<Map<String, Object>> operations, Consumer<ObjectNode> edit) {
    Features known = features();
    if (known.patch() != Patch.UNSUPPORTED) {
      Answer answer =
          api.send("PATCH", path, Map.of("schemas", List.of(PATCH), "Operations", operations));
      // Many frameworks answer 404 to a method that has no route.
      boolean mayLackRoute = answer.status() == 404 && known.patch() == Patch.ASSUMED;
      if (answer.status() != 405 && answer.status() != 501 && !mayLackRoute) {
        return permitted(answer);
      }
    }
    Answer answer = permitted(put(path, edit));
    if (answer.isSuccess()) {
      features = new Features(Patch.UNSUPPORTED, known.filter());
    }
    return answer;
  }

  /**
   * Where the server has versions, a change that someone makes meanwhile is not overwritten (3.14).
   */
  private Answer put(String path, Consumer<ObjectNode> edit) {
    for (int attempt = 1; ; attempt++) {
      Answer current = api.get(path);
      if (current.status() == 404) {
        return current;
      }
      ObjectNode resource = resource(current);
      String version = Values.text(Attributes.get(resource, "meta.version"));
      edit.accept(resource);
      boolean versioned = version != null && version.matches("[ -~]+");
      Answer answer =
          api.send(
              "PUT",
              path,
              resource,
              versioned ? Map.of("If-Match", String.valueOf(version)) : Map.of());
      if (answer.status() != 412 || attempt == MAX_PUTS) {
        return answer;
      }
    }
  }

  /**
   * A server may protect single users, such as its administrators. That must not stop the others.
   */
  private static Answer permitted(Answer answer) {
    if (answer.status() == 403) {
      throw new DeliveryException(
              DeliveryException.Reason.TRACKER,
              "The application does not permit %s. Check the credential's permissions."
                  .formatted(answer.summary()))
          .unprocessed();
    }
    return answer;
  }

  private Answer firstPage(String query) {
    return api.get(
        query + "count=" + PAGE_SIZE + (has(Trait.CURSOR_PAGING) ? "&cursor=" : "&startIndex=1"));
  }

  private Page page(Answer answer, String query, int before) {
    JsonNode items = Attributes.get(answer.require(), "Resources");
    long total = Attributes.get(answer.json(), "totalResults").asLong(-1);
    // Only an empty list may leave out Resources (3.4.2).
    if (!items.isArray() && (total != 0 || !items.isEmpty())) {
      throw answer.failure();
    }
    int received = before + items.size();
    String cursor = Attributes.get(answer.json(), "nextCursor").asText("");
    String position =
        has(Trait.CURSOR_PAGING) ? "&cursor=" + encode(cursor) : "&startIndex=" + (received + 1);
    return new Page(
        answer,
        items,
        total < 0 ? null : total,
        has(Trait.CURSOR_PAGING) && cursor.isEmpty()
            ? null
            : () -> page(api.get(query + "count=" + PAGE_SIZE + position), query, received));
  }

  /** A server that does not describe itself is taken to have both, until it refuses one. */
  private Features features() {
    Features known = features;
    if (known == null) {
      Answer answer = api.get("/ServiceProviderConfig");
      if (answer.status() == 429 || (answer.status() >= 500 && answer.status() != 501)) {
        throw answer.failure();
      }
      JsonNode patch = Attributes.get(answer.json(), "patch.supported");
      known =
          new Features(
              Attributes.is(true, patch)
                  ? Patch.SUPPORTED
                  : Attributes.is(false, patch) ? Patch.UNSUPPORTED : Patch.ASSUMED,
              !Attributes.is(false, Attributes.get(answer.json(), "filter.supported")));
      features = known;
    }
    return known;
  }
}
