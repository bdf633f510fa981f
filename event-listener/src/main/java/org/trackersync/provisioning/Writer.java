package org.trackersync.provisioning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.trackersync.connector.Account;
import org.trackersync.connector.Connector;
import org.trackersync.connector.Group;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.Grant;
import org.trackersync.provisioning.plan.GroupNames;
import org.trackersync.provisioning.plan.Observed;
import org.trackersync.provisioning.plan.Step;

/** Makes single writes to one tracker, and keeps apart those that must not overlap. */
final class Writer {
  private static final List<String> REMOVALS = List.of("removals");

  private final Connector connector;
  private final KeyLocks locks = new KeyLocks();
  private final Set<String> createdGroups = ConcurrentHashMap.newKeySet();

  Writer(Connector connector) {
    this.connector = connector;
  }

  /** Another subject's push may have just made it, perhaps without getting the answer. */
  Group createGroup(Desired.Membership membership) {
    String name = membership.value();
    return locks.call(
        List.of("name " + name),
        () -> {
          List<Group> existing =
              createdGroups.add(name)
                  ? List.of()
                  : GroupNames.named(
                      membership, connector.groupsNamed(name, membership.separator()));
          return existing.isEmpty() ? connector.createGroup(name) : existing.get(0);
        });
  }

  /** Why the account must be spared this step. */
  Optional<SubjectResult.Problem> objection(Step step, Account account) {
    if (step instanceof Step.DeleteAccount
        || (step instanceof Step.Add add && add.grant().kind() == Grant.Kind.LOCK)) {
      return connector.whyNotLock(account);
    }
    if (step instanceof Step.Remove remove) {
      Group group = remove.grant().group();
      if (group != null) {
        return connector.whyNotRemove(account, group);
      }
      if (remove.grant().kind() == Grant.Kind.ADMIN) {
        return connector.whyNotDemote(account);
      }
    }
    return Optional.empty();
  }

  /** Runs a step unless there is an objection, which nothing may outdate before it has run. */
  Optional<SubjectResult.Problem> unlessObjected(Step step, Account account, Runnable write) {
    return locks.call(
        step.change().takesAccessAway() ? REMOVALS : List.of(),
        () -> {
          Optional<SubjectResult.Problem> objection = objection(step, account);
          if (objection.isEmpty()) {
            write.run();
          }
          return objection;
        });
  }

  /** Adds or removes a grant, and returns the account as it is then. */
  Account set(Grant grant, boolean present, Account account, Observed observed) {
    Group group = grant.group();
    if (group != null) {
      locks.run(
          List.of("group " + group.id()),
          present
              ? () -> connector.addMember(group, account)
              : () -> connector.removeMember(group, account));
    } else if (grant.kind() == Grant.Kind.LOCK) {
      return connector.setLocked(account, present);
    } else if (grant.kind() == Grant.Kind.ADMIN) {
      return connector.setAdmin(account, present);
    } else if (present) {
      connector.addKey(account, grant.value());
    } else {
      observed.key(grant).ifPresent(key -> connector.removeKey(account, key));
    }
    return account;
  }

  /** Whether a grant whose call has failed is certainly absent, and will stay so. */
  boolean wasNotAdded(Grant grant, Account account, DeliveryException failure) {
    if (failure.isUnprocessed()) {
      return true;
    }
    // With no answer, the call may still be on its way.
    if (failure.reason() != DeliveryException.Reason.TRACKER) {
      return false;
    }
    Group group = grant.group();
    try {
      var observed =
          new Observed(
              group == null
                  ? connector.account(account.id(), account.login()).orElse(null)
                  : account,
              List.of(),
              false,
              List.of(),
              group == null ? Set.of() : connector.memberships(account, List.of(group)),
              grant.kind() == Grant.Kind.SSH_KEY ? connector.keys(account) : List.of());
      return !observed.has(grant);
    } catch (DeliveryException unknown) {
      return false;
    }
  }
}
