package org.trackersync.provisioning.plan;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Group;
import org.trackersync.connector.SshKey;

/**
 * What the tracker has that concerns one subject.
 *
 * @param account null if the subject has none
 * @param others further accounts that carry the subject, or else have its login or email
 * @param proposed whether a migration is about to link the subject to an existing account
 * @param groups at least those that the desired memberships may mean
 * @param memberOf the ids of the account's groups, among the desired and the owned ones
 * @param keys the account's, if any are desired or owned
 */
public record Observed(
    @Nullable Account account,
    List<Account> others,
    boolean proposed,
    Collection<Group> groups,
    Set<String> memberOf,
    List<SshKey> keys) {

  public Observed withAccount(Account current) {
    return new Observed(current, others, proposed, groups, memberOf, keys);
  }

  public boolean has(Grant grant) {
    Group group = grant.group();
    return account != null
        && switch (grant.kind()) {
          case PROJECT_ROLE, GROUP -> group != null && memberOf.contains(group.id());
          case ADMIN -> account.admin();
          case LOCK -> account.locked();
          case SSH_KEY -> key(grant).isPresent();
        };
  }

  public Optional<SshKey> key(Grant grant) {
    return keys.stream().filter(key -> SshKeys.in(key.text()).contains(grant.value())).findFirst();
  }
}
