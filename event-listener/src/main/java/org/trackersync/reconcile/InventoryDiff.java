package org.trackersync.reconcile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.Baseline;
import org.trackersync.jpa.SessionStore;
import org.trackersync.jpa.SubjectStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.Inventory;
import org.trackersync.protocol.SubjectState;
import org.trackersync.reader.DesiredState;
import org.trackersync.reader.StateReader;
import org.trackersync.reader.TrackerSettings;
import org.trackersync.reader.UserIdPager;

/** Compares every user with what the tracker really has, a page at a time. */
final class InventoryDiff {
  /** What one step found. */
  record Page(List<UserDiff> diffs, List<DesiredState.LookupFailed> failures) {
    static final Page EMPTY = new Page(List.of(), List.of());
  }

  private final TrackerContext context;
  private final NamedChanges namedChanges;
  private final InventoryPager inventory;
  private final Map<String, Inventory.Entry> unmatched = new LinkedHashMap<>();
  private final SeenIds seen = new SeenIds();
  private final RangeCheck ranges;
  private final UserIdPager others;

  // A pairwise sub does not lead back to its user, so its entry waits until the user is listed.
  private boolean subIsUserId = true;

  private @Nullable String settingsDigest;
  private boolean finished;
  private long compared;
  private long total;

  /**
   * Prepares a comparison.
   *
   * @param asOf the time from which every difference will be pushed; null for a dry run
   */
  InventoryDiff(
      TrackerContext context, @Nullable Long asOf, NamedChanges namedChanges, RangeCheck ranges) {
    this.context = context;
    this.namedChanges = namedChanges;
    this.ranges = ranges;
    this.inventory =
        new InventoryPager(context, ranges.hasSentAsOf() ? null : asOf, ranges.skippedRanges());
    this.others = new UserIdPager(id -> !ranges.skips(id) && !seen.contains(id));
  }

  Page step() {
    // The inventory is compared as it comes, so that it is never in memory whole.
    if (!inventory.finished() && (unmatched.isEmpty() || !subIsUserId)) {
      Inventory page = inventory.next();
      page.subjects().forEach(entry -> unmatched.put(entry.sub(), entry));
      page.subjects().forEach(ranges::count);
    }
    Page page = context.read(this::compareNextPage);
    page.diffs().stream()
        .filter(diff -> !diff.agrees())
        .forEach(diff -> ranges.differs(diff.userId()));
    page.failures().forEach(failure -> ranges.differs(failure.userId()));
    return page;
  }

  boolean finished() {
    return finished;
  }

  long activeAccounts() {
    return ranges.activeAccounts();
  }

  long compared() {
    return compared;
  }

  /** About how many users there are to compare in all. */
  long total() {
    return Math.max(total, compared);
  }

  /** Of the settings under which the first users were read. */
  @Nullable String settingsDigest() {
    return settingsDigest;
  }

  private Page compareNextPage(KeycloakSession session, TrackerSettings settings) {
    settings.requireKnownSubjects(session);
    StateReader reader = new StateReader(session, settings);
    if (settingsDigest == null) {
      settingsDigest = settings.digest();
      total = reader.countUsers();
    }
    subIsUserId = reader.subIsUserId();
    List<String> userIds;
    if (subIsUserId && !unmatched.isEmpty()) {
      userIds = unmatched.keySet().stream().limit(UserIdPager.pageSize(reader)).toList();
      userIds.forEach(seen::add);
    } else if (inventory.finished()) {
      // The users that the inventory did not name, and deleted ones whom the tracker knows.
      var subjects = new SubjectStore(TransactionRunner.entities(session), context.trackerId());
      userIds = others.next(reader, subjects::knownToTrackerWithoutLocalUser);
      finished = userIds.isEmpty();
    } else {
      return Page.EMPTY;
    }
    compared += userIds.size();
    return compare(session, settings, reader, userIds);
  }

  private Page compare(
      KeycloakSession session, TrackerSettings settings, StateReader reader, List<String> userIds) {
    Map<String, List<String>> watched =
        new SessionStore(TransactionRunner.entities(session), context.trackerId()).of(userIds);
    List<DesiredState.LookupFailed> failures = new ArrayList<>();
    List<DesiredState.Resolved> users = new ArrayList<>();
    Map<String, Inventory.Entry> remotes = new HashMap<>();
    for (DesiredState desired : reader.readMany(userIds)) {
      Inventory.Entry remote = unmatched.remove(reader.sub(desired.userId()));
      if (desired instanceof DesiredState.LookupFailed failure) {
        failures.add(failure);
      } else if (desired instanceof DesiredState.Resolved user
          && (remote != null
              || user.concernsTracker()
              || watched.containsKey(user.userId())
              || user.account() == null)) {
        users.add(user);
        remotes.put(user.userId(), remote);
      }
    }
    Map<String, SubjectState> named = namedChanges.states(session, settings, reader, users);
    List<UserDiff> diffs =
        users.stream()
            .map(
                user ->
                    diff(
                        reader,
                        user,
                        remotes.get(user.userId()),
                        watched.getOrDefault(user.userId(), List.of()),
                        user.state().equals(named.get(user.userId()))))
            .toList();
    return new Page(diffs, failures);
  }

  private static UserDiff diff(
      StateReader reader,
      DesiredState.Resolved user,
      Inventory.@Nullable Entry remote,
      List<String> watched,
      boolean named) {
    List<String> unwatched =
        remote == null
            ? List.of()
            : remote.sessions().stream().filter(id -> !watched.contains(id)).toList();
    Baseline baseline = reader.baseline(user);
    String digest = baseline == null ? user.state().digest() : baseline.digest();
    // For a user who differs, the push checks the sessions.
    boolean sessionEnded =
        remote != null
            && digest.equals(remote.digest())
            && !reader
                .endedSessions(user, Stream.concat(watched.stream(), unwatched.stream()).toList())
                .isEmpty();
    return new UserDiff(
        user.userId(),
        digest,
        user.account() == null,
        remote,
        sessionEnded,
        unwatched,
        named,
        baseline,
        user.formerIds());
  }
}
