package org.trackersync.jpa.provisioning;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** A push that is writing to a tracker, or waits to. */
@Entity(name = "TrackerSyncWriter")
@Table(name = "TRACKER_SYNC_WRITER")
public class WriterEntity {
  @Id
  @Column(name = "ID")
  String id;

  @Column(name = "TRACKER_ID")
  String trackerId;

  // Pushes of one owner share their locks in memory, so they can write side by side.
  @Column(name = "OWNER_ID")
  String owner;

  @Column(name = "QUEUE_POSITION")
  long position;

  @Column(name = "EXPIRES_AT")
  long expiresAt;

  @SuppressWarnings("NullAway.Init")
  protected WriterEntity() {}

  WriterEntity(String id, String trackerId, String owner, long position, long expiresAt) {
    this.id = id;
    this.trackerId = trackerId;
    this.owner = owner;
    this.position = position;
    this.expiresAt = expiresAt;
  }
}
