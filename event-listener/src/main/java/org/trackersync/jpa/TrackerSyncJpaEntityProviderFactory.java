package org.trackersync.jpa;

import java.util.List;
import org.keycloak.Config;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProvider;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakSessionFactory;
import org.trackersync.jpa.connection.ConnectionEntity;
import org.trackersync.jpa.migration.CandidateEntity;
import org.trackersync.jpa.migration.MatchEntity;
import org.trackersync.jpa.migration.MigrationEntity;
import org.trackersync.jpa.provisioning.LinkEntity;
import org.trackersync.jpa.provisioning.ProposalEntity;
import org.trackersync.jpa.provisioning.WriterEntity;

/** Tells Keycloak about the entities and the change log that creates their tables. */
public final class TrackerSyncJpaEntityProviderFactory
    implements JpaEntityProviderFactory, JpaEntityProvider {
  // Keycloak names the table of applied change sets after this id.
  private static final String ID = "tracker-sync";

  @Override
  public List<Class<?>> getEntities() {
    return List.of(
        OutboxEntryEntity.class,
        TrackerEntity.class,
        SubjectEntity.class,
        SessionEntity.class,
        DryRunEntity.class,
        FenceEntity.class,
        LinkEntity.class,
        ProposalEntity.class,
        WriterEntity.class,
        ConnectionEntity.class,
        MigrationEntity.class,
        MatchEntity.class,
        CandidateEntity.class);
  }

  @Override
  public String getChangelogLocation() {
    return "META-INF/tracker-sync-changelog.xml";
  }

  @Override
  public String getFactoryId() {
    return ID;
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public JpaEntityProvider create(KeycloakSession session) {
    return this;
  }

  @Override
  public void init(Config.Scope config) {}

  @Override
  public void postInit(KeycloakSessionFactory factory) {}

  @Override
  public void close() {}
}
