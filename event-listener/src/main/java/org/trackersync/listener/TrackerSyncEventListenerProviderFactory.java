package org.trackersync.listener;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.Config;
import org.keycloak.common.util.Time;
import org.keycloak.events.EventListenerProvider;
import org.keycloak.events.EventListenerProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.keycloak.models.utils.PostMigrationEvent;
import org.trackersync.connection.Connections;
import org.trackersync.context.NodeContext;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.mapper.StateTimestamp;
import org.trackersync.mapper.TokenState;
import org.trackersync.reader.TokenCheck;
import org.trackersync.scheduler.SyncScheduler;
import org.trackersync.wire.IssuerResolver;

/** Listens in every realm, and runs this node's scheduler for as long as the server runs. */
public final class TrackerSyncEventListenerProviderFactory implements EventListenerProviderFactory {
  /** The resource type of the admin events that the Tracker Sync API raises itself. */
  public static final String RESOURCE_TYPE = "TRACKER_SYNC";

  private static final String ID = "tracker-sync";

  private volatile @Nullable SyncScheduler scheduler;
  private volatile @Nullable IssuerResolver issuerResolver;
  private volatile @Nullable Connections connections;

  public static SyncScheduler scheduler(KeycloakSession session) {
    return Objects.requireNonNull(of(session).scheduler);
  }

  public static Connections connections(KeycloakSession session) {
    return Objects.requireNonNull(of(session).connections);
  }

  private static TrackerSyncEventListenerProviderFactory of(KeycloakSession session) {
    return (TrackerSyncEventListenerProviderFactory)
        session.getKeycloakSessionFactory().getProviderFactory(EventListenerProvider.class, ID);
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public boolean isGlobal() {
    return true;
  }

  @Override
  public EventListenerProvider create(KeycloakSession session) {
    // Keycloak creates its listeners as a token request begins, before it reads the user.
    StateTimestamp.begin(session, this::tokenDate);
    return new TrackerSyncEventListenerProvider(
        session, Objects.requireNonNull(scheduler), Objects.requireNonNull(issuerResolver));
  }

  @Override
  public void init(Config.Scope config) {}

  @Override
  public void postInit(KeycloakSessionFactory factory) {
    var issuers = new IssuerResolver(Config.scope("hostname", "v2").get("hostname"));
    InstantSource clock = () -> Instant.ofEpochMilli(Time.currentTimeMillis());
    var transactions = new TransactionRunner(factory);
    var clients = new Connections(transactions, issuers, clock);
    var created = new SyncScheduler(new NodeContext(transactions, clock, clients));
    connections = clients;
    issuerResolver = issuers;
    scheduler = created;
    factory.register(new ModelEvents(created)::on);
    factory.register(clients::on);
    factory.register(
        event -> {
          // The import and export commands boot the server too, but must not deliver.
          if (event instanceof PostMigrationEvent && KeycloakVersions.isServing()) {
            created.start();
          }
        });
  }

  @Override
  public void close() {
    Optional.ofNullable(scheduler).ifPresent(SyncScheduler::close);
  }

  private long tokenDate(KeycloakSession session, TokenState token, long requestStart) {
    return Math.min(
        new TokenCheck(session, token, requestStart).asOf(),
        Objects.requireNonNull(scheduler).latestTokenDate(token.client().getId()));
  }
}
