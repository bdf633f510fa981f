package org.trackersync.jpa.connection;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.trackersync.protocol.Json;

/** What must not leave Keycloak with an export: a tracker's credential, and who may use it. */
@Entity(name = "TrackerSyncConnection")
@Table(name = "TRACKER_SYNC_CONNECTION")
public class ConnectionEntity {
  @Id
  @Column(name = "TRACKER_ID")
  String trackerId;

  @Column(name = "REALM_ID")
  String realmId;

  @Column(name = "REVISION")
  private String revision;

  @Column(name = "CREDENTIAL")
  private String credential;

  @Column(name = "INSTALLATION")
  private String installation;

  @SuppressWarnings("NullAway.Init")
  protected ConnectionEntity() {}

  public ConnectionEntity(
      String trackerId, String realmId, StoredCredential credential, Installation installation) {
    this.trackerId = trackerId;
    this.realmId = realmId;
    this.revision = UUID.randomUUID().toString();
    this.credential = Json.write(credential);
    this.installation = Json.write(installation);
  }

  /** Changes with each credential that is entered. */
  public String revision() {
    return revision;
  }

  public StoredCredential credential() {
    return Json.read(credential, StoredCredential.class);
  }

  public void credential(StoredCredential entered) {
    revision = UUID.randomUUID().toString();
    credential = Json.write(entered);
  }

  public Installation installation() {
    return Json.read(installation, Installation.class);
  }

  public void installation(Installation changed) {
    installation = Json.write(changed);
  }
}
