package org.trackersync.provisioning;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.jpa.provisioning.LinkEntity;
import org.trackersync.protocol.Inventory;
import org.trackersync.protocol.SubjectState;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.Observed;
import org.trackersync.provisioning.plan.Plan;

/** Makes the inventory, by planning each subject's last state against a listing of the tracker. */
final class DriftCheck {
  /** Longer than any older push can be on its way. */
  private static final Duration DELETED_LIFE = Duration.ofHours(1);

  /**
   * A change to a stored link.
   *
   * @param after null to delete the link
   */
  private record Correction(AccountLink.Data before, @Nullable AccountLink after) {}

  private final Provisioner tracker;
  private final Map<String, Inventory.Entry> entries = new ConcurrentHashMap<>();
  private final Map<String, Correction> corrections = new ConcurrentHashMap<>();

  DriftCheck(Provisioner tracker) {
    this.tracker = tracker;
  }

  /**
   * Lists the subjects.
   *
   * @param record whether to store what it finds; false for a dry run
   */
  Inventory run(boolean record) {
    // The links first. A push that ends after this may look like drift, which costs only a look.
    List<AccountLink> links = tracker.links().all();
    Listing listing = tracker.newListing();
    var observer = new Observer(listing, tracker.links()::holders, false);
    Parallel.forEach(links, link -> check(link, observer));
    addUnlinked(listing);
    if (record) {
      TransactionRunner.chunks(corrections.keySet()).forEach(this::correct);
    }
    return new Inventory(List.copyOf(entries.values()), null);
  }

  private void check(AccountLink link, Observer observer) {
    AccountLink.Data before = link.data();
    Desired desired = Objects.requireNonNull(link.desired);
    Observed observed = observer.observe(link, desired);
    Plan plan = tracker.planner().plan(desired, observed, link.recorded);
    Account account = observed.account();
    boolean wasInStep = link.digest != null;
    if (account != null) {
      // A call that has not arrived by now is taken for lost.
      link.recorded =
          link.recorded.withGrants(
              plan.owned().stream().filter(grant -> !grant.unanswered()).toList());
    }
    if (!plan.steps().isEmpty() || !Set.copyOf(plan.problems()).equals(Set.copyOf(link.problems))) {
      link.digest = null;
    } else if (wasInStep
        && account == null
        && desired.status() == SubjectState.Status.DELETED
        && link.problems.isEmpty()
        && link.asOf < tracker.now() - DELETED_LIFE.toMillis()) {
      corrections.put(link.sub, new Correction(before, null));
      return;
    }
    if (wasInStep && (link.digest == null || !link.data().equals(before))) {
      corrections.put(link.sub, new Correction(before, link));
    }
    entries.put(
        link.sub,
        new Inventory.Entry(link.sub, link.digest, account != null && canLose(account), List.of()));
  }

  /** Only such accounts count for the hold. One that is locked can still be deleted. */
  private boolean canLose(Account account) {
    return !account.locked() || tracker.planner().deletesUsers();
  }

  /**
   * Accounts that users made by signing in before the tracker was connected. Any other subject may
   * be another system's, and would look like a deleted user.
   */
  private void addUnlinked(Listing listing) {
    Map<String, Account> unlinked = new HashMap<>();
    for (Account account : listing.accounts()) {
      String subject = account.subject();
      if (subject != null && !entries.containsKey(subject)) {
        unlinked.put(subject, account);
      }
    }
    for (List<String> subjects : TransactionRunner.chunks(unlinked.keySet())) {
      for (String sub :
          tracker.links().read(store -> store.userIdsAmong(tracker.realmId(), subjects))) {
        Account account = unlinked.get(sub);
        if (account != null) {
          entries.put(sub, new Inventory.Entry(sub, null, canLose(account), List.of()));
        }
      }
    }
  }

  /**
   * Leaves alone a link that a push has changed meanwhile, or is changing, and so has no digest.
   */
  private void correct(List<String> subs) {
    tracker
        .links()
        .write(
            store -> {
              List<LinkEntity> changed = new ArrayList<>();
              for (LinkEntity row : store.find(subs)) {
                Correction correction = corrections.get(row.sub());
                if (correction == null
                    || row.digest() == null
                    || !AccountLink.of(row, false).data().equals(correction.before())) {
                  continue;
                }
                AccountLink after = correction.after();
                if (after == null) {
                  store.remove(row);
                } else {
                  changed.add(after.toRow(tracker.links().trackerId()));
                }
              }
              store.save(changed);
            });
  }
}
