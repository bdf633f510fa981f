package org.trackersync.provisioning;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.trackersync.connector.Account;
import org.trackersync.connector.Connector;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.provisioning.plan.Desired;

/** Asks the tracker. It serves one push, in which each group is looked up once. */
class LiveView implements TrackerView {
  private final Connector connector;
  private final Map<Desired.Membership, List<Group>> groups = new ConcurrentHashMap<>();

  LiveView(Connector connector) {
    this.connector = connector;
  }

  @Override
  public Optional<Account> account(Account lastSeen) {
    return connector.account(lastSeen.id(), lastSeen.login());
  }

  @Override
  public List<Account> lookUp(String subject, Profile profile) {
    return connector.lookUp(subject, profile);
  }

  @Override
  public List<Group> groupsFor(Desired.Membership membership) {
    return groups.computeIfAbsent(
        membership, key -> connector.groupsNamed(key.value(), key.separator()));
  }

  @Override
  public Set<String> memberships(Account account, Collection<Group> among) {
    return among.isEmpty() ? Set.of() : connector.memberships(account, among);
  }

  @Override
  public List<SshKey> keys(Account account) {
    return connector.keys(account);
  }
}
