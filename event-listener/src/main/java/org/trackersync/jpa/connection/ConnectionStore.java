package org.trackersync.jpa.connection;

import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.models.KeycloakSession;
import org.trackersync.protocol.Json;

/** The connections of all realms, within one transaction. */
public record ConnectionStore(EntityManager entities) {
  public static ConnectionStore of(KeycloakSession session) {
    return new ConnectionStore(session.getProvider(JpaConnectionProvider.class).getEntityManager());
  }

  public Optional<ConnectionEntity> find(String trackerId) {
    return Optional.ofNullable(entities.find(ConnectionEntity.class, trackerId));
  }

  /** For a change. It reads the row again, in case this transaction has found it before. */
  public Optional<ConnectionEntity> lock(String trackerId) {
    Optional<ConnectionEntity> found = find(trackerId);
    found.ifPresent(row -> entities.refresh(row, LockModeType.PESSIMISTIC_WRITE));
    return found;
  }

  public void add(ConnectionEntity connection) {
    entities.persist(connection);
  }

  /** Not through the entity, whose update would carry the credential into a driver's errors. */
  public void updateInstallation(String trackerId, Installation installation) {
    entities
        .createQuery(
            "update TrackerSyncConnection c set c.installation = :json where c.trackerId = :tracker")
        .setParameter("json", Json.write(installation))
        .setParameter("tracker", trackerId)
        .executeUpdate();
  }

  /** The revision of each connection, by tracker. */
  public Map<String, String> revisions() {
    return entities
        .createQuery("select c.trackerId, c.revision from TrackerSyncConnection c", Object[].class)
        .getResultList()
        .stream()
        .collect(Collectors.toMap(row -> (String) row[0], row -> (String) row[1]));
  }

  public void remove(String trackerId) {
    find(trackerId).ifPresent(entities::remove);
  }

  /** Leaves a credential that has been entered since. */
  public void remove(String trackerId, String revision) {
    entities
        .createQuery(
            "delete from TrackerSyncConnection c where c.trackerId = :tracker and c.revision = :revision")
        .setParameter("tracker", trackerId)
        .setParameter("revision", revision)
        .executeUpdate();
  }

  public void removeAllOf(String realmId) {
    entities
        .createQuery("delete from TrackerSyncConnection c where c.realmId = :realm")
        .setParameter("realm", realmId)
        .executeUpdate();
  }
}
