package org.trackersync.jpa.provisioning;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;

/** A subject who may own an existing account, by a migration's match, and so gets no new one. */
@Entity(name = "TrackerSyncProposal")
@Table(name = "TRACKER_SYNC_PROPOSAL")
@IdClass(ProposalEntity.Key.class)
public class ProposalEntity {
  public record Key(String trackerId, String sub, long accountNumber) implements Serializable {}

  @Id
  @Column(name = "TRACKER_ID")
  String trackerId;

  @Id
  @Column(name = "SUBJECT")
  String sub;

  @Id
  @Column(name = "ACCOUNT_NUMBER")
  long accountNumber;

  @SuppressWarnings("NullAway.Init")
  protected ProposalEntity() {}

  ProposalEntity(String trackerId, String sub, long accountNumber) {
    this.trackerId = trackerId;
    this.sub = sub;
    this.accountNumber = accountNumber;
  }
}
