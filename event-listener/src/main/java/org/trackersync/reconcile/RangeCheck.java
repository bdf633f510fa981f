package org.trackersync.reconcile;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.trackersync.context.BackgroundCall;
import org.trackersync.context.TrackerContext;
import org.trackersync.jpa.ReconciliationRequest;
import org.trackersync.jpa.SessionStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.Inventory;
import org.trackersync.protocol.ReceiverInfo;
import org.trackersync.protocol.SubjectRange;
import org.trackersync.protocol.TrackerClient;
import org.trackersync.reader.RangeDigests;
import org.trackersync.reader.StateReader;
import org.trackersync.reconcile.SettledRanges.Digests;
import org.trackersync.reconcile.SettledRanges.Settled;

/**
 * Lets one reconciliation skip the ranges of subjects that agreed in an earlier one, if neither
 * database has changed there since.
 */
final class RangeCheck {
  private static final Logger LOG = Logger.getLogger(RangeCheck.class);
  private static final int SESSIONS_PAGE = 500;

  private final TrackerContext context;
  private final SettledRanges settledRanges;
  private final Map<String, Digests> before;
  private final Map<String, Settled> skipped = new HashMap<>();
  private final Map<String, Long> activeAccounts = new HashMap<>();
  private final Set<String> differing = new HashSet<>();

  private RangeCheck(
      TrackerContext context,
      SettledRanges settledRanges,
      Map<String, Digests> before,
      long wantedSince) {
    this.context = context;
    this.settledRanges = settledRanges;
    this.before = before;
    before.forEach(
        (range, digests) ->
            settledRanges
                .find(range, digests, wantedSince, context.now())
                .ifPresent(it -> skipped.put(range, it)));
    if (!skipped.isEmpty()) {
      keepEndedSessions();
    }
  }

  /** Skips nothing, and remembers nothing. */
  static RangeCheck none(TrackerContext context) {
    return new RangeCheck(context, new SettledRanges(), Map.of(), 0);
  }

  /** Takes both sides' digests, where they can be had. */
  static RangeCheck begin(
      TrackerContext context, SettledRanges settledRanges, ReconciliationRequest request) {
    boolean possible =
        context.read(
            (session, settings) -> {
              ReceiverInfo receiver = settings.receiver();
              return receiver != null
                  && receiver.digestsRanges()
                  && RangeDigests.applyTo(session, settings);
            });
    return new RangeCheck(
        context,
        settledRanges,
        possible ? digests(context, request.startedAt()) : Map.of(),
        request.wantedSince());
  }

  /** Whether the tracker has been told from when every difference will be pushed. */
  boolean hasSentAsOf() {
    return !before.isEmpty();
  }

  Set<String> skippedRanges() {
    return Set.copyOf(skipped.keySet());
  }

  boolean skips(String sub) {
    return skipped.containsKey(SubjectRange.of(sub));
  }

  /** Counts an entry. The tracker may list one of a skipped range, which is counted already. */
  void count(Inventory.Entry entry) {
    if (entry.active() && !skips(entry.sub())) {
      String range = SubjectRange.of(entry.sub());
      activeAccounts.merge(before.containsKey(range) ? range : "", 1L, Long::sum);
    }
  }

  /** Those that were counted, and those of the skipped ranges. */
  long activeAccounts() {
    return activeAccounts.values().stream().mapToLong(Long::longValue).sum()
        + skipped.values().stream().mapToLong(Settled::activeAccounts).sum();
  }

  /** Keeps a user's range from counting as settled. */
  void differs(String userId) {
    if (before.containsKey(SubjectRange.of(userId))) {
      differing.add(SubjectRange.of(userId));
    }
  }

  /** Call once everyone is compared. Remembers the ranges in which nothing differed. */
  void finish() {
    Map<String, Settled> settled = new HashMap<>(skipped);
    List<String> agreeing =
        before.keySet().stream()
            .filter(range -> !skipped.containsKey(range) && !differing.contains(range))
            .toList();
    // What was compared is what the digests stand for only if nothing has changed meanwhile.
    Map<String, Digests> after = agreeing.isEmpty() ? Map.of() : digestsIfAnswered();
    for (String range : agreeing) {
      Digests digests = after.get(range);
      if (digests != null && digests.equals(before.get(range))) {
        settled.put(
            range, new Settled(digests, activeAccounts.getOrDefault(range, 0L), context.now()));
      }
    }
    settled.keySet().removeAll(differing);
    settledRanges.replaceAll(settled);
  }

  /** The comparison is done, so a failure now must not make it start again. */
  private Map<String, Digests> digestsIfAnswered() {
    try {
      return digests(context, null);
    } catch (DeliveryException failure) {
      LOG.debugf("No range digests, so no range is settled. %s", failure.getMessage());
      return Map.of();
    }
  }

  /** A session can expire without any row changing, so each is looked at in every run. */
  private void keepEndedSessions() {
    List<String> page = List.of();
    do {
      String after = page.isEmpty() ? null : page.get(page.size() - 1);
      page =
          context.read(
              (session, settings) -> {
                var store =
                    new SessionStore(TransactionRunner.entities(session), context.trackerId());
                List<String> userIds = store.userIdsAfter(after, SESSIONS_PAGE);
                new StateReader(session, settings)
                    .withEndedSessions(store.of(userIds.stream().filter(this::skips).toList()))
                    .forEach(userId -> skipped.remove(SubjectRange.of(userId)));
                return userIds;
              });
    } while (page.size() == SESSIONS_PAGE);
  }

  private static Map<String, Digests> digests(TrackerContext context, @Nullable Long asOf) {
    TrackerClient client = context.client();
    CompletableFuture<Map<String, String>> asked =
        BackgroundCall.start(() -> client.rangeDigests(asOf));
    var local = new RangeDigests();
    for (boolean more = true; more && !asked.isCompletedExceptionally(); ) {
      more = context.read(local::addPage);
    }
    Map<String, String> remote = answerOf(asked);
    Map<String, Digests> both = new HashMap<>();
    local
        .digests()
        .forEach(
            (range, digest) -> {
              String remoteDigest = remote.get(range);
              if (remoteDigest != null) {
                both.put(range, new Digests(digest, remoteDigest));
              }
            });
    return both;
  }

  /** A tracker that is too large to digest in time, or fails to, can still list its subjects. */
  private static Map<String, String> answerOf(CompletableFuture<Map<String, String>> asked) {
    try {
      return BackgroundCall.await(asked);
    } catch (DeliveryException failure) {
      boolean mayBeThisCallAlone =
          failure.reason() == DeliveryException.Reason.TIMEOUT
              || failure.reason() == DeliveryException.Reason.TRACKER;
      if (!mayBeThisCallAlone || !failure.retryAfter().isZero()) {
        throw failure;
      }
      LOG.debugf("No range digests, so every user is compared. %s", failure.getMessage());
      return Map.of();
    }
  }
}
