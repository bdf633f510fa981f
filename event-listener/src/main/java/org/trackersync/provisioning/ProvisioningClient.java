package org.trackersync.provisioning;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.jpa.provisioning.LinkStore;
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

/** Answers the engine's calls for a tracker that has no plugin. */
record ProvisioningClient(Provisioner tracker, Authority authority, ExchangeStore exchanges)
    implements TrackerClient {
  private static final List<String> FEATURES =
      List.of("fence", "empty_claims", "reports", "migration", "disabled_profile", "entitlements");

  /**
   * If the tracker fails midway, the subjects that are done are answered, and the rest stay due.
   * Otherwise a rate limit could be used up each time on reading the same first ones.
   */
  @Override
  public Map<String, SubjectResult> push(List<PushedSubject> subjects) {
    authority.require();
    Map<String, SubjectResult> results = new ConcurrentHashMap<>();
    long problems =
        tracker.write(
            subs(subjects),
            batch -> {
              try {
                apply(batch, subjects, results);
              } catch (DeliveryException e) {
                if (results.isEmpty()) {
                  throw e;
                }
                tracker.honourRetryAfter(e);
              }
            });
    answered(null, problems);
    return results;
  }

  @Override
  public Map<String, SubjectResult> dryRun(List<PushedSubject> subjects) {
    Map<String, SubjectResult> results = new ConcurrentHashMap<>();
    tracker.dryRun(subs(subjects), batch -> apply(batch, subjects, results));
    return results;
  }

  /** One page has every subject, because a tracker's own lists can only be read whole. */
  @Override
  public Inventory inventory(@Nullable String after, @Nullable Long asOf) {
    if (asOf != null) {
      authority.require();
    }
    Inventory inventory = new DriftCheck(tracker).run(asOf != null);
    answered(asOf == null ? null : exchanges.issueFence());
    return inventory;
  }

  @Override
  public Catalog catalog() {
    Catalog catalog =
        GroupRoles.of(tracker)
            .catalog(tracker.connector().groups(), tracker.connector().capabilities());
    answered(null);
    return catalog;
  }

  @Override
  public ReportClient reports() {
    return new Reports(tracker, problems -> answered(null, problems));
  }

  @Override
  public MigrationClient migration() {
    return new Linking(tracker, authority);
  }

  @Override
  public PingResponse ping() {
    authority.require();
    String product = tracker.connector().ping();
    answered(exchanges.issueFence());
    return new PingResponse(product, tracker.now());
  }

  @Override
  public void takeOver() {
    authority.takeOver();
    ping();
  }

  private static void apply(
      Batch batch, List<PushedSubject> subjects, Map<String, SubjectResult> results) {
    Parallel.forEach(subjects, subject -> results.put(subject.state().sub(), batch.apply(subject)));
  }

  private static Set<String> subs(List<PushedSubject> subjects) {
    return subjects.stream()
        .flatMap(
            subject -> Stream.concat(Stream.of(subject.state().sub()), subject.replaces().stream()))
        .collect(Collectors.toSet());
  }

  private void answered(@Nullable Fence fence) {
    answered(fence, tracker.links().read(LinkStore::countWithProblems));
  }

  private void answered(@Nullable Fence fence, long problems) {
    String settings = Json.digest(tracker.planner().deletesUsers());
    exchanges.accepted(fence, new ReceiverInfo(FEATURES, null, List.of(), settings), problems);
  }
}
