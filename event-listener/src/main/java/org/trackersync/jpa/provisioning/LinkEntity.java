package org.trackersync.jpa.provisioning;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Table;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One subject's account in a tracker, and what sync has granted it. */
@Entity(name = "TrackerSyncLink")
@Table(name = "TRACKER_SYNC_LINK")
@IdClass(LinkEntity.Key.class)
public class LinkEntity {
  public record Key(String trackerId, String sub) implements Serializable {}

  @Id
  @Column(name = "TRACKER_ID")
  String trackerId;

  @Id
  @Column(name = "SUBJECT")
  String sub;

  @Column(name = "ACCOUNT_NUMBER")
  private @Nullable Long accountNumber;

  @Column(name = "DIGEST")
  private @Nullable String digest;

  @Column(name = "HAS_PROBLEMS")
  private boolean hasProblems;

  @Column(name = "LINK_DATA")
  private String data;

  @SuppressWarnings("NullAway.Init")
  protected LinkEntity() {}

  /**
   * Creates a row.
   *
   * @param digest of the state that the account is known to match
   * @param data JSON, which only the package {@code provisioning} reads
   */
  public LinkEntity(
      String trackerId,
      String sub,
      @Nullable Long accountNumber,
      @Nullable String digest,
      boolean hasProblems,
      String data) {
    this.trackerId = trackerId;
    this.sub = sub;
    this.accountNumber = accountNumber;
    this.digest = digest;
    this.hasProblems = hasProblems;
    this.data = data;
  }

  public String sub() {
    return sub;
  }

  public @Nullable String digest() {
    return digest;
  }

  public String data() {
    return data;
  }

  void forgetDigest() {
    digest = null;
  }

  void copyFrom(LinkEntity other) {
    accountNumber = other.accountNumber;
    digest = other.digest;
    hasProblems = other.hasProblems;
    data = other.data;
  }
}
