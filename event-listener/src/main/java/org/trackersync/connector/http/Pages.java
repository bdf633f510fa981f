package org.trackersync.connector.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;

/** Reads a whole list, in pages of whatever size the server gives. */
public final class Pages {
  private static final int MAX_ITEMS = 200_000;
  private static final long MAX_BYTES = 256L << 20;
  private static final int MAX_PASSES = 3;

  /** How far a list may outgrow twice its first total, and the most pages of one with no total. */
  private static final int SLACK = 1_000;

  private Pages() {}

  /**
   * One page.
   *
   * @param items an array of objects that each have an {@code id}
   * @param total the length of the whole list; null if the server does not say
   * @param next fetches the following page; null if there is none
   */
  public record Page(Answer answer, JsonNode items, @Nullable Long total, @Nullable Source next) {}

  /** Fetches a page. */
  @FunctionalInterface
  public interface Source {
    Page fetch();
  }

  private record Pass<T>(Map<String, T> items, boolean complete) {}

  /**
   * A deletion between two pages shifts the list and hides an item, so a list that comes out short
   * is read again. If it is the same twice, the server counts items that it does not show.
   */
  public static <T> List<T> readAll(Source first, Function<JsonNode, T> convert) {
    Set<String> previous = null;
    for (int count = 0; count < MAX_PASSES; count++) {
      Pass<T> pass = readOnce(first, convert);
      if (pass.complete() || pass.items().keySet().equals(previous)) {
        return List.copyOf(pass.items().values());
      }
      previous = pass.items().keySet();
    }
    throw new DeliveryException(
        Reason.TRACKER,
        "A list in the tracker kept changing while it was read. It will be read again.");
  }

  private static <T> Pass<T> readOnce(Source first, Function<JsonNode, T> convert) {
    Map<String, T> items = new LinkedHashMap<>();
    Page page = first.fetch();
    Long announced = page.total();
    long bytes = 0;
    long received = 0;
    long largestTotal = 0;
    for (int number = 1; ; number++) {
      Long total = page.total();
      largestTotal = Math.max(largestTotal, total == null ? 0 : total);
      bytes += page.answer().size();
      received += page.items().size();
      if (Math.max(largestTotal, received) > MAX_ITEMS || bytes > MAX_BYTES) {
        throw unreadable(page, "has over 200,000 items or 256 MiB, which is the limit");
      }
      if (announced == null ? number > SLACK : received > 2 * announced + SLACK) {
        throw unreadable(page, "does not end");
      }
      int known = items.size();
      page.items().forEach(item -> items.put(Values.id(item.path("id")), convert.apply(item)));
      // An insertion repeats an item too, but then the total has grown.
      boolean grown = announced != null && largestTotal > announced;
      if (!page.items().isEmpty() && items.size() == known && !grown) {
        throw unreadable(page, "repeats a page, so the tracker or a proxy ignores paging");
      }
      Source next = page.next();
      if (next == null || page.items().isEmpty() || (total != null && received >= total)) {
        boolean shrunk = total != null && total < largestTotal;
        return new Pass<>(items, !shrunk && (announced == null || items.size() >= announced));
      }
      page = next.fetch();
    }
  }

  private static DeliveryException unreadable(Page page, String why) {
    return new DeliveryException(
        Reason.TRACKER, "The list at %s %s.".formatted(page.answer().request(), why));
  }
}
