package org.trackersync.provisioning.plan;

import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Profile;

/**
 * What Keycloak remembers of its earlier writes for one subject.
 *
 * @param grants those that sync made, or was about to make
 * @param linkPending whether the account has been given to the subject, but may not carry it yet
 * @param profile the last one written, with what the tracker made of it
 */
public record Recorded(List<Grant> grants, boolean linkPending, @Nullable WrittenProfile profile) {
  public static final Recorded NOTHING = new Recorded(List.of(), false, null);

  /** A tracker may shorten or drop a part. Writing the same again would change nothing. */
  public record WrittenProfile(Profile sent, Profile stored) {}

  public boolean owns(Grant grant) {
    return grants.stream().anyMatch(owned -> owned.id().equals(grant.id()));
  }

  public Recorded withGrants(Collection<Grant> owned) {
    return new Recorded(List.copyOf(owned), linkPending, profile);
  }

  public Recorded withLinkPending(boolean pending) {
    return new Recorded(grants, pending, profile);
  }

  public Recorded withProfile(Profile sent, Profile stored) {
    return new Recorded(grants, linkPending, new WrittenProfile(sent, stored));
  }
}
