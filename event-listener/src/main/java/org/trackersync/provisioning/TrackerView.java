package org.trackersync.provisioning;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.provisioning.plan.Desired;

/** The reads that planning needs, from the tracker itself or from a listing of it. */
interface TrackerView {
  Optional<Account> account(Account lastSeen);

  /** As {@link Connector#lookUp}. */
  List<Account> lookUp(String subject, Profile profile);

  /** As {@link Connector#groupsNamed}. */
  List<Group> groupsFor(Desired.Membership membership);

  Set<String> memberships(Account account, Collection<Group> among);

  List<SshKey> keys(Account account);
}
