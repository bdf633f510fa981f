package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Connector;
import org.trackersync.connector.Group;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.protocol.Change;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.Grant;
import org.trackersync.provisioning.plan.Observed;
import org.trackersync.provisioning.plan.Plan;
import org.trackersync.provisioning.plan.Step;

/** Takes the steps of one plan, and keeps the subject's link true to what has been done. */
final class PlanRun {
  final List<Change> changes = new ArrayList<>();
  final List<SubjectResult.Problem> problems = new ArrayList<>();

  /** Whether a step waits for approval. */
  boolean held;

  /** Whether a step has failed for a reason that may pass. */
  boolean failed;

  /**
   * Whether the tracker has refused a step, as it does if the plan was made from outdated reads.
   */
  boolean refused;

  private final Provisioner tracker;
  private final Connector connector;
  private final AccountLink link;
  private final Observed observed;
  private final @Nullable Consumer<List<AccountLink>> commit;
  private final Map<String, Grant> owned = new LinkedHashMap<>();
  private boolean removalFailed;

  /**
   * Prepares a run.
   *
   * @param commit stores links at once; null for a dry run
   */
  PlanRun(
      Provisioner tracker,
      AccountLink link,
      Observed observed,
      @Nullable Consumer<List<AccountLink>> commit) {
    this.tracker = tracker;
    this.connector = tracker.connector();
    this.link = link;
    this.observed = observed;
    this.commit = commit;
  }

  /**
   * Runs the plan. After a step that is refused or fails, the others go on.
   *
   * @param hold the changes to leave out
   * @param adopting whether the memberships that are desired and there already become sync's
   */
  void run(Plan plan, List<Change> hold, boolean adopting) {
    problems.addAll(plan.problems());
    plan.owned().forEach(grant -> owned.put(grant.id(), grant));
    if (adopting) {
      plan.adoptable().forEach(grant -> owned.put(grant.id(), grant));
      plan.adoptable().forEach(grant -> changes.add(grant.change("adopt")));
    }
    List<Step> steps = notHeld(plan.steps(), hold);
    if (commit == null) {
      steps.forEach(this::predict);
    } else if (observed.account() != null || createAccount(steps)) {
      try {
        List<Step> prepared = steps.stream().flatMap(this::prepare).toList();
        recordIntents(prepared, commit);
        prepared.forEach(this::take);
      } finally {
        link.recorded = link.recorded.withGrants(owned.values());
      }
    }
  }

  boolean hasAccount() {
    return observed.account() != null;
  }

  private List<Step> notHeld(List<Step> steps, List<Change> hold) {
    held = steps.stream().map(Step::change).anyMatch(hold::contains);
    return steps.stream()
        .filter(
            step -> !hold.contains(step.change()) && !(held && step instanceof Step.DeleteAccount))
        .toList();
  }

  private void predict(Step step) {
    Optional.ofNullable(observed.account())
        .flatMap(account -> tracker.writer().objection(step, account))
        .ifPresentOrElse(problems::add, () -> changes.add(step.change()));
  }

  /** This needs no intent: the account carries the subject, by which the next look finds it. */
  private boolean createAccount(List<Step> steps) {
    return !steps.isEmpty()
        && steps.get(0) instanceof Step.CreateAccount create
        && attempt(
            () -> {
              link.attach(connector.create(link.sub, create.profile()));
              changes.add(create.change());
            });
  }

  /** A membership can be recorded only once its group has an id. */
  private Stream<Step> prepare(Step step) {
    if (step instanceof Step.CreateGroup create) {
      Desired.Membership membership = create.membership();
      List<Group> created = new ArrayList<>();
      attempt(() -> created.add(tracker.writer().createGroup(membership)));
      return created.stream()
          .map(
              group ->
                  new Step.Add(Grant.membership(membership.kind(), membership.value(), group)));
    }
    return step instanceof Step.CreateAccount ? Stream.empty() : Stream.of(step);
  }

  /** Commits what is about to be granted, so that it is revoked later even if this node dies. */
  private void recordIntents(List<Step> steps, Consumer<List<AccountLink>> store) {
    Map<String, Grant> intended = new LinkedHashMap<>(owned);
    boolean renames = false;
    for (Step step : steps) {
      if (step instanceof Step.Add add) {
        intended.put(add.grant().id(), add.grant().withUnanswered(true));
      } else if (step instanceof Step.UpdateProfile update
          && Objects.requireNonNull(link.account).subject() == null) {
        // Such an account is recognised by its login and email alone.
        link.recorded = link.recorded.withProfile(update.profile(), update.profile());
        renames = true;
      }
    }
    if (renames || !intended.equals(owned)) {
      link.recorded = link.recorded.withGrants(intended.values());
      store.accept(List.of(link));
    }
  }

  private void take(Step step) {
    boolean unlocks =
        step instanceof Step.Remove remove && remove.grant().kind() == Grant.Kind.LOCK;
    if (unlocks && removalFailed) {
      return;
    }
    Account account = Objects.requireNonNull(link.account);
    boolean done =
        attempt(
            () ->
                tracker
                    .writer()
                    .unlessObjected(step, account, () -> write(step, account))
                    .ifPresentOrElse(problems::add, () -> changes.add(step.change())));
    removalFailed |= !done && step instanceof Step.Remove;
  }

  private void write(Step step, Account account) {
    if (step instanceof Step.Add add) {
      add(add.grant(), account);
    } else if (step instanceof Step.Remove remove) {
      link.account = tracker.writer().set(remove.grant(), false, account, observed);
      owned.remove(remove.grant().id());
    } else if (step instanceof Step.UpdateProfile update) {
      Account updated = connector.update(account, update.profile());
      link.account = updated;
      link.recorded = link.recorded.withProfile(update.profile(), updated.profile());
    } else if (step instanceof Step.LinkAccount) {
      link.account = connector.link(account, link.sub);
      link.recorded = link.recorded.withLinkPending(false);
    } else if (step instanceof Step.DeleteAccount) {
      connector.delete(account);
      link.detach();
      owned.clear();
    }
  }

  private void add(Grant grant, Account account) {
    // An earlier call that is still unanswered stays on record if this one is refused.
    boolean first = owned.put(grant.id(), grant.withUnanswered(true)) == null;
    try {
      link.account = tracker.writer().set(grant, true, account, observed);
      owned.put(grant.id(), grant);
    } catch (StepRefusedException | DeliveryException e) {
      if (first
          && (!(e instanceof DeliveryException failure)
              || tracker.writer().wasNotAdded(grant, account, failure))) {
        owned.remove(grant.id());
      }
      throw e;
    }
  }

  /** Returns whether the write was made. Throws if the tracker as a whole is failing. */
  private boolean attempt(Runnable write) {
    try {
      write.run();
      return true;
    } catch (StepRefusedException e) {
      refused = true;
      problems.add(new SubjectResult.Problem(e.code(), null, e.getMessage()));
    } catch (DeliveryException e) {
      problems.add(tracker.problemOfOneSubject(e));
      failed = true;
    }
    return false;
  }
}
