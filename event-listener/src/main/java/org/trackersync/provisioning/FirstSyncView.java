package org.trackersync.provisioning;

import java.util.List;
import org.trackersync.connector.Account;
import org.trackersync.connector.Connector;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.GroupNames;

/**
 * For a push of many new accounts. It spares the look-ups that the last reconciliation's listing
 * answers. Where the listing is out of date the tracker refuses a step, and the subject is read
 * again.
 */
final class FirstSyncView extends LiveView {
  private final Listing listing;
  private final boolean createsGroups;
  private boolean groupsRefreshed;

  FirstSyncView(Connector connector, Listing listing) {
    super(connector);
    this.listing = listing;
    this.createsGroups = connector.capabilities().createsGroups();
  }

  @Override
  public List<Account> lookUp(String subject, Profile profile) {
    return listing.lookUp(subject, profile).isEmpty() ? List.of() : super.lookUp(subject, profile);
  }

  /** A group that the listing lacks may be new, and must be neither reported nor made twice. */
  @Override
  public List<Group> groupsFor(Desired.Membership membership) {
    if (GroupNames.named(membership, listing.groupsFor(membership)).isEmpty()) {
      if (!createsGroups) {
        return super.groupsFor(membership);
      }
      refreshGroupsOnce();
    }
    return listing.groupsFor(membership);
  }

  private synchronized void refreshGroupsOnce() {
    if (!groupsRefreshed) {
      listing.refreshGroups();
      groupsRefreshed = true;
    }
  }
}
