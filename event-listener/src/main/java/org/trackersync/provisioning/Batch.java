package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Connector;
import org.trackersync.protocol.Change;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.PushedSubject;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.SubjectState;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.Observed;

/** Applies states to a tracker, or predicts that. It serves one push. */
final class Batch {
  /** Fewer new accounts than this are looked up one by one, which sees the newest state. */
  private static final int FIRST_SYNC = 16;

  private final Provisioner tracker;
  private final Map<String, AccountLink> links;
  private final @Nullable Consumer<List<AccountLink>> commit;
  private final Function<Collection<Account>, Map<String, AccountLink>> holders;
  private final TrackerView live;
  private final TrackerView forNewAccounts;

  /**
   * Prepares a push.
   *
   * @param links of every subject that it may touch
   * @param holders as {@link Links#holders}
   * @param commit stores links at once; null for a dry run
   */
  Batch(
      Provisioner tracker,
      Map<String, AccountLink> links,
      Function<Collection<Account>, Map<String, AccountLink>> holders,
      @Nullable Consumer<List<AccountLink>> commit) {
    this.tracker = tracker;
    this.links = links;
    this.holders = holders;
    this.commit = commit;
    this.live = new LiveView(tracker.connector());
    this.forNewAccounts =
        tracker
            .recentListing()
            .filter(
                listing ->
                    links.values().stream().filter(link -> link.desired == null).count()
                        >= FIRST_SYNC)
            .<TrackerView>map(listing -> new FirstSyncView(tracker.connector(), listing))
            .orElse(live);
  }

  AccountLink link(String sub) {
    return Objects.requireNonNull(links.get(sub));
  }

  SubjectResult apply(PushedSubject subject) {
    AccountLink link = link(subject.state().sub());
    if (subject.asOf() < link.asOf) {
      return result(link, SubjectResult.Outcome.STALE, List.of());
    }
    // The same state is pushed again only when something is amiss.
    boolean trustsRecord =
        commit != null && link.digest != null && !link.digest.equals(subject.digest());
    // A leaver's account must be found, however new it is.
    boolean isNew = link.desired == null && subject.state().status() == SubjectState.Status.ACTIVE;
    accept(link, subject);
    for (String formerSub : subject.replaces()) {
      AccountLink former = link(formerSub);
      if (link.account == null && former.account != null) {
        move(former.account, former, link);
        trustsRecord = false;
      }
    }
    return apply(
        link, subject, new Observer(isNew ? forNewAccounts : live, holders, trustsRecord), false);
  }

  /**
   * Gives the subject an account, applies the state, and makes sync's each membership that the
   * state gives too.
   *
   * @param former the link that holds the account now
   */
  SubjectResult adopt(PushedSubject subject, Account account, @Nullable AccountLink former) {
    AccountLink link = link(subject.state().sub());
    if (subject.asOf() >= link.asOf) {
      accept(link, subject);
    }
    if (!link.holds(account)) {
      move(account, former, link);
    }
    SubjectResult result = apply(link, subject, new Observer(live, holders, false), true);
    link.digest = null;
    return result;
  }

  private void accept(AccountLink link, PushedSubject subject) {
    Connector connector = tracker.connector();
    link.asOf = subject.asOf();
    link.digest = null;
    link.desired =
        Desired.of(subject, link.profile(), connector.capabilities()).withProfile(connector::fit);
  }

  /** Committed first, so that the next push completes a move that a crash has cut short. */
  private void move(Account account, @Nullable AccountLink former, AccountLink link) {
    link.take(account, former);
    if (commit != null) {
      commit.accept(former == null ? List.of(link) : List.of(link, former));
    }
  }

  private SubjectResult apply(
      AccountLink link, PushedSubject subject, Observer observer, boolean adopting) {
    List<Change> changes = new ArrayList<>();
    try {
      PlanRun run = run(link, subject, observer, adopting, changes);
      boolean tookShortcut = observer.trustsRecord() || observer.view() instanceof FirstSyncView;
      // A refused account may be one that an earlier call made, whose answer was lost.
      if (run.refused && (tookShortcut || run.problems.stream().anyMatch(Batch::isTaken))) {
        run = run(link, subject, new Observer(live, holders, false), adopting, changes);
      }
      link.problems = run.problems.stream().distinct().toList();
      if (run.failed) {
        return result(link, SubjectResult.Outcome.FAILED, changes);
      }
      link.digest = run.held ? null : subject.digest();
      return result(
          link,
          !changes.isEmpty()
              ? SubjectResult.Outcome.APPLIED
              : run.hasAccount()
                  ? SubjectResult.Outcome.UNCHANGED
                  : SubjectResult.Outcome.NO_ACCOUNT,
          changes);
    } catch (DeliveryException e) {
      link.problems = List.of(tracker.problemOfOneSubject(e));
      return result(link, SubjectResult.Outcome.FAILED, changes);
    }
  }

  private PlanRun run(
      AccountLink link,
      PushedSubject subject,
      Observer observer,
      boolean adopting,
      List<Change> changes) {
    Desired desired = Objects.requireNonNull(link.desired);
    Observed observed = observer.observe(link, desired);
    var run = new PlanRun(tracker, link, observed, commit);
    run.run(tracker.planner().plan(desired, observed, link.recorded), subject.hold(), adopting);
    changes.addAll(run.changes);
    return run;
  }

  private static boolean isTaken(SubjectResult.Problem problem) {
    return problem.code().endsWith("_taken");
  }

  private static SubjectResult result(
      AccountLink link, SubjectResult.Outcome outcome, List<Change> changes) {
    return new SubjectResult(
        link.sub,
        outcome,
        link.account == null ? null : link.account.login(),
        changes,
        link.problems);
  }
}
