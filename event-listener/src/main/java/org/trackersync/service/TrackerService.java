package org.trackersync.service;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ProtocolMapperModel;
import org.trackersync.context.TrackerContext;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.jpa.DryRunReport;
import org.trackersync.jpa.Priority;
import org.trackersync.jpa.SubjectStore;
import org.trackersync.jpa.TrackerEntity;
import org.trackersync.jpa.TrackerRemovedException;
import org.trackersync.jpa.TrackerSnapshot;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerClaims;
import org.trackersync.protocol.Catalog;
import org.trackersync.protocol.Change;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.PingResponse;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.reader.DesiredState;
import org.trackersync.reader.GrantableEntitlements;
import org.trackersync.reader.SettingsCheck;
import org.trackersync.reader.StateReader;
import org.trackersync.reader.UserIdPager;
import org.trackersync.scheduler.SyncScheduler;

/**
 * One tracker. Each call runs in transactions of its own, and throws {@link
 * TrackerRemovedException} if the tracker has been removed meanwhile. Calls that reach the tracker
 * throw a {@link DeliveryException}.
 */
public final class TrackerService {
  /** A user whose removals wait for approval. */
  public record Held(String userId, @Nullable String login, List<Change> changes) {}

  /** What the tracker last said about a user, and when. */
  public record LastAnswer(long at, SubjectResult answer) {}

  private final ClientModel client;
  private final TrackerContext context;
  private final SyncScheduler scheduler;

  TrackerService(ClientModel client, TrackerContext context, SyncScheduler scheduler) {
    this.client = client;
    this.context = context;
    this.scheduler = scheduler;
  }

  public ClientModel client() {
    return client;
  }

  /** For work that needs transactions and a client of its own, such as a migration. */
  public TrackerContext context() {
    return context;
  }

  public void runInBackground(Runnable task) {
    scheduler.runInBackground(task);
  }

  public TrackerStatus status() {
    return context.read(
        (session, settings) ->
            TrackerStatus.of(
                session,
                settings,
                new SettingsCheck(session, settings).warnings(),
                TrackerSnapshot.of(session, context.trackerId()),
                context.now()));
  }

  /** The settings of its sync mapper. */
  public SyncMapper.Settings settings() {
    return context.read((session, settings) -> settings.sync());
  }

  /** Newest first. */
  public List<TrackerEntity.Push> recentPushes() {
    return context.readStore(store -> store.tracker().recentPushes());
  }

  public List<ProtocolMapperModel> mappers() {
    return context.read((session, settings) -> settings.mappers());
  }

  public TrackerClaims claims() {
    return context.read((session, settings) -> settings.claims(session));
  }

  /** Checks that a push would be built and accepted. */
  public PingResponse ping() {
    PingResponse response = context.client().ping();
    // After the ping, which tells which scopes the tracker requests.
    return context.read(
        (session, settings) -> {
          settings.requireKnownSubjects(session);
          return response;
        });
  }

  public Catalog catalog() {
    return context.client().catalog();
  }

  /** Each user's state as a push would carry it now. */
  public List<DesiredState> desiredStates(List<String> userIds) {
    return context.read((session, settings) -> new StateReader(session, settings).read(userIds));
  }

  /**
   * As {@link #desiredStates}, but a user whose storage provider is switched off is as Keycloak has
   * them stored. They are not pushed meanwhile, so they keep their access, and a review needs them.
   */
  public List<DesiredState> statesForReview(List<String> userIds) {
    return context.read(
        (session, settings) -> readForReview(new StateReader(session, settings), userIds));
  }

  public TrackerReports reports() {
    return new TrackerReports(context);
  }

  /** The ids of the users whom the tracker knows by these subjects, by subject. */
  public Map<String, String> userIdsBySub(Collection<String> subs) {
    return context.read(
        (session, settings) -> new StateReader(session, settings).userIdsBySub(subs));
  }

  /** What the roles of the tracker's own client would grant, whether or not anyone has them. */
  public ResolvedEntitlements grantableByClientRoles() {
    return context.read(
        (session, settings) -> new GrantableEntitlements(session, settings).byClientRoles());
  }

  /**
   * Visits every user of the realm, as {@link #statesForReview} reads them, in pages, bypassing the
   * caches.
   */
  public void forEachUser(Consumer<DesiredState> visitor) {
    UserIdPager pager = new UserIdPager();
    List<DesiredState> page;
    do {
      page =
          context.read(
              (session, settings) -> {
                StateReader reader = new StateReader(session, settings);
                // A storage provider that is down lists no one, but its users must show as unknown.
                SubjectStore subjects =
                    new SubjectStore(TransactionRunner.entities(session), context.trackerId());
                return readForReview(
                    reader, pager.next(reader, subjects::knownToTrackerWithoutLocalUser));
              });
      page.forEach(visitor);
    } while (!page.isEmpty());
  }

  public Optional<LastAnswer> lastAnswer(String userId) {
    return context.readStore(
        store ->
            store
                .subjects()
                .find(userId)
                .flatMap(
                    subject ->
                        subject
                            .answer()
                            .map(answer -> new LastAnswer(subject.answeredAt(), answer))));
  }

  /** Reconciles at once, cutting short any back-off. Mass removals that it finds are held. */
  public void reconcile() {
    change(
        store -> {
          store.tracker().requestReconciliation(false, context.now());
          store.tracker().retryNow();
        });
  }

  /** Cuts short any back-off. */
  public void retry() {
    change(store -> store.tracker().retryNow());
  }

  /** Changes go on being recorded, and are delivered on {@link #resume}. */
  public void pause() {
    change(store -> store.tracker().pause(true));
  }

  public void resume() {
    change(
        store -> {
          store.tracker().pause(false);
          store.tracker().retryNow();
        });
  }

  public List<Held> held(int first, int max) {
    return context.readStore(
        store ->
            store.subjects().held(first, max).stream()
                .map(
                    subject ->
                        new Held(
                            subject.userId(),
                            subject.answer().map(SubjectResult::login).orElse(null),
                            subject.held()))
                .toList());
  }

  /** Lets the held removals through. Each user's state is read afresh first. */
  public void approve() {
    change(
        store ->
            store
                .subjects()
                .held()
                .forEach(
                    subject -> {
                      subject.release();
                      subject.schedule(Priority.EXISTING_ACCOUNT, context.now());
                    }));
  }

  /**
   * Makes the tracker follow this Keycloak installation, and reconciles.
   *
   * @throws TakeoverRefusedException unless it is needed, and its effect has been seen
   */
  public void takeOver() {
    Long refusedSince = context.readStore(TrackerStore::tracker).refusedSince();
    if (refusedSince == null) {
      throw new TakeoverRefusedException(
          "The tracker has not refused this Keycloak, so there is nothing to take over.");
    }
    if (dryRun().filter(report -> report.isDoneSince(refusedSince)).isEmpty()) {
      throw new TakeoverRefusedException(
          "Start a dry run and check what it would change. Take over once it is done.");
    }
    context.client().takeOver();
    change(
        store -> {
          store.tracker().succeeded(context.now());
          store.tracker().retryNow();
          store.tracker().requestReconciliation(false, context.now());
        });
  }

  /** Starts a dry run in the background, unless one is running. */
  public void startDryRun() {
    scheduler.startDryRun(context);
  }

  public Optional<DryRunReport> dryRun() {
    return context.readStore(store -> store.dryRun(context.now()));
  }

  private static List<DesiredState> readForReview(StateReader reader, List<String> userIds) {
    List<DesiredState> states = reader.readMany(userIds);
    List<String> excluded =
        states.stream()
            .filter(DesiredState.Excluded.class::isInstance)
            .map(DesiredState::userId)
            .toList();
    if (excluded.isEmpty()) {
      return states;
    }
    Map<String, DesiredState> stored =
        reader.readStored(excluded).stream()
            .collect(Collectors.toMap(DesiredState::userId, state -> state));
    return states.stream().map(state -> stored.getOrDefault(state.userId(), state)).toList();
  }

  private void change(Consumer<TrackerStore> change) {
    context.write(change);
    scheduler.wake(context.trackerId());
  }
}
