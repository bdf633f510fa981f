package org.trackersync.deploy.cluster;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How the accounts of a tracker have changed. A write that repeats another is no change. */
final class WriteLog {
  /** The accounts that were created between two checks, and the changes in order. */
  record Period(List<String> created, List<Change> changes) {}

  private final Map<String, Set<Access>> accounts = new HashMap<>();
  private Period period = newPeriod();

  synchronized void set(String login, Access access, boolean granted, String source) {
    if (granted ? accessOf(login).add(access) : accessOf(login).remove(access)) {
      period.changes().add(new Change(login, access, granted, source));
    }
  }

  /** The account has this access, and no other. */
  synchronized void has(String login, Set<Access> all, String source) {
    var either = new HashSet<>(accessOf(login));
    either.addAll(all);
    either.forEach(access -> set(login, access, all.contains(access), source));
  }

  synchronized void grantedByHand(String login, Access access) {
    accessOf(login).add(access);
  }

  /** Gives the period so far, and starts the next. */
  synchronized Period endPeriod() {
    Period ended = period;
    period = newPeriod();
    return ended;
  }

  private Set<Access> accessOf(String login) {
    if (!accounts.containsKey(login)) {
      accounts.put(login, new HashSet<>(Set.of(Access.UNLOCKED)));
      period.created().add(login);
    }
    return accounts.get(login);
  }

  private static Period newPeriod() {
    return new Period(new ArrayList<>(), new ArrayList<>());
  }
}
