package org.trackersync.admin.review;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.trackersync.context.BackgroundCall;
import org.trackersync.context.TrackerContext;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.reader.Assignees;
import org.trackersync.reader.GrantableEntitlements;
import org.trackersync.service.TrackerService;

/**
 * Keeps each tracker's latest index for a few minutes, so that turning a page need not walk the
 * realm again. Only a caller who names an index by its time gets it; any other gets a new one.
 */
public final class AccessReviewCache {
  private static final Duration KEPT_FOR = Duration.ofMinutes(5);

  private final Map<String, EntitlementIndex> indexes = new ConcurrentHashMap<>();
  private final Map<String, ProjectGrantsReport> reports = new ConcurrentHashMap<>();
  private final Map<String, ProjectAccessReview> accesses = new ConcurrentHashMap<>();

  /** An index from {@code asOf} or later; for 0, one taken now. */
  private EntitlementIndex index(TrackerService tracker, long asOf) {
    EntitlementIndex kept = indexes.get(tracker.client().getId());
    if (kept != null && asOf > 0 && kept.asOf() >= asOf) {
      return kept;
    }
    return keep(
        indexes, tracker, new EntitlementIndex(System.currentTimeMillis(), tracker::forEachUser));
  }

  /** What is granted beside what the tracker has. It takes an index only where it needs one. */
  public ProjectGrantsReport report(TrackerService tracker, long asOf) {
    ProjectGrantsReport kept = reports.get(tracker.client().getId());
    if (kept != null && asOf > 0 && kept.asOf() >= asOf) {
      return kept;
    }
    return keep(reports, tracker, newReport(tracker, asOf));
  }

  private ProjectGrantsReport newReport(TrackerService tracker, long asOf) {
    record Realm(ResolvedEntitlements grantable, boolean assigneesAreAllHolders) {}
    long now = System.currentTimeMillis();
    TrackerContext context = tracker.context();
    CompletableFuture<Realm> reading =
        BackgroundCall.start(
            () ->
                context.read(
                    (session, settings) ->
                        new Realm(
                            new GrantableEntitlements(session, settings).byRealm(),
                            new Assignees(session, settings).areAllHolders())));
    // Before any walk, so that a tracker that is down costs none.
    CatalogIndex catalogIndex = new CatalogIndex(tracker.catalog());
    Realm realm = BackgroundCall.await(reading);
    if (realm.assigneesAreAllHolders()) {
      var holders = new AssignedHolders(context, realm.grantable());
      return new ProjectGrantsReport(catalogIndex, realm.grantable(), null, holders, now);
    }
    EntitlementIndex index = index(tracker, asOf);
    return new ProjectGrantsReport(catalogIndex, realm.grantable(), index, index, index.asOf());
  }

  /** Who can get into one project. */
  public ProjectAccessReview access(TrackerService tracker, String project, long asOf) {
    ProjectAccessReview kept = accesses.get(tracker.client().getId());
    if (kept != null && asOf > 0 && kept.asOf() >= asOf && kept.project().equals(project)) {
      return kept;
    }
    return keep(accesses, tracker, new ProjectAccessReview(tracker, index(tracker, asOf), project));
  }

  private static <T> T keep(Map<String, T> kept, TrackerService tracker, T value) {
    String id = tracker.client().getId();
    // The timer must not hold the value, or each one that was replaced would stay in memory too.
    if (kept.put(id, value) == null) {
      CompletableFuture.delayedExecutor(KEPT_FOR.toMillis(), TimeUnit.MILLISECONDS)
          .execute(() -> kept.remove(id));
    }
    return value;
  }
}
