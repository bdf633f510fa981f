package org.trackersync.reconcile;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.trackersync.context.BackgroundCall;
import org.trackersync.context.TrackerContext;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.Inventory;
import org.trackersync.protocol.TrackerClient;

/** Reads a tracker's inventory one page ahead, so that it lists while Keycloak compares. */
final class InventoryPager {
  private final TrackerContext context;
  private final @Nullable Long asOf;
  private final Set<String> skip;
  private @Nullable CompletableFuture<Inventory> nextPage;
  private boolean finished;

  /**
   * Prepares to read.
   *
   * @param asOf the time from which every difference will be pushed; null for a dry run
   * @param skip the ranges whose subjects the tracker may leave out
   */
  InventoryPager(TrackerContext context, @Nullable Long asOf, Set<String> skip) {
    this.context = context;
    this.asOf = asOf;
    this.skip = skip;
  }

  Inventory next() {
    TrackerClient client = context.client();
    Inventory page =
        nextPage == null ? client.inventory(null, asOf, skip) : BackgroundCall.await(nextPage);
    String cursor = page.next();
    if (cursor == null) {
      finished = true;
    } else {
      nextPage = BackgroundCall.start(() -> after(cursor, client));
    }
    return page;
  }

  boolean finished() {
    return finished;
  }

  private Inventory after(String cursor, TrackerClient client) {
    Inventory page = client.inventory(cursor, null, skip);
    if (cursor.equals(page.next())) {
      throw new DeliveryException(
          DeliveryException.Reason.TRACKER, "The tracker's inventory repeats a page.");
    }
    return page;
  }
}
