package org.trackersync.connector;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.SubjectResult.Problem;

/**
 * A tracker that has no plugin. A connector reads it and carries out single steps; it decides
 * nothing. One instance serves a tracker until its settings change, so it must be safe to share
 * between threads. Writes to one account, or to one group, never overlap.
 *
 * <p>A call throws a {@link StepRefusedException} if the tracker has refused this one step and
 * changed nothing. It throws a {@link DeliveryException} for every other failure, with a {@code
 * retryAfter} above zero if the tracker is overloaded or down. A list is complete, or the call
 * fails. Adding what is there, or removing what is not, succeeds.
 */
public interface Connector {
  /** Needs no call to the tracker. */
  Capabilities capabilities();

  /**
   * Checks the address and the credential, and changes nothing.
   *
   * @return the product and its version
   */
  String ping();

  /**
   * The account with this id; empty only if it is certainly gone.
   *
   * @param lastLogin its login when it was last read, for an API that cannot look up an id
   */
  Optional<Account> account(String id, String lastLogin);

  /** The accounts that carry this subject, or have this login or email in any letter case. */
  List<Account> lookUp(String subject, Profile profile);

  List<Account> accounts();

  /**
   * The groups that a claim's value may mean, in any letter case. The caller compares the names, so
   * the list may have others too.
   *
   * @param separator what stands between a project and a role in the value
   */
  List<Group> groupsNamed(String value, String separator);

  List<Group> groups();

  /** The ids of a group's accounts; none if the group is gone. */
  Set<String> members(Group group);

  /** The ids of those of these groups that the account is in. One that is gone is left out. */
  Set<String> memberships(Account account, Collection<Group> among);

  /** The profile as the tracker would keep it. Needs no call to the tracker. */
  default Profile fit(Profile profile) {
    return profile;
  }

  default List<SshKey> keys(Account account) {
    return List.of();
  }

  /** Why the account must be neither locked nor deleted. */
  default Optional<Problem> whyNotLock(Account account) {
    return Optional.empty();
  }

  /** Why the account must stay an administrator. */
  default Optional<Problem> whyNotDemote(Account account) {
    return Optional.empty();
  }

  /** Why the account must stay in the group. */
  default Optional<Problem> whyNotRemove(Account account, Group group) {
    return Optional.empty();
  }

  /** Creates an active account that carries the subject. It never takes over an existing one. */
  Account create(String subject, Profile profile);

  /** Makes an existing account carry the subject. Like the next three, it returns the result. */
  Account link(Account account, String subject);

  Account update(Account account, Profile profile);

  Account setLocked(Account account, boolean locked);

  /** Only with {@link Capabilities#administrators}. */
  default Account setAdmin(Account account, boolean admin) {
    throw new UnsupportedOperationException();
  }

  /** Only where the tracker's settings ask for it. */
  default void delete(Account account) {
    throw new UnsupportedOperationException();
  }

  /** Only with {@link Capabilities#createsGroups}. Returns the group if it exists already. */
  default Group createGroup(String name) {
    throw new UnsupportedOperationException();
  }

  void addMember(Group group, Account account);

  void removeMember(Group group, Account account);

  /**
   * Only with {@link Capabilities#sshKeys}.
   *
   * @param key the type and the Base64 text, without a comment
   */
  default void addKey(Account account, String key) {
    throw new UnsupportedOperationException();
  }

  default void removeKey(Account account, SshKey key) {
    throw new UnsupportedOperationException();
  }
}
