package org.trackersync.admin.migration;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.trackersync.context.TrackerContext;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.migration.Candidate;
import org.trackersync.jpa.migration.MatchEntity;
import org.trackersync.jpa.migration.MatchState;
import org.trackersync.jpa.migration.MigrationEntity;
import org.trackersync.jpa.migration.MigrationStore;
import org.trackersync.protocol.MigrationClient;
import org.trackersync.protocol.TrackerAccount;
import org.trackersync.service.TrackerService;

/** Takes an administrator's choice for one account, and decides again on those that it affects. */
public record ChoiceService(TrackerService tracker) {

  public void pick(long accountId, String userId) {
    Candidate.User user =
        tracker
            .context()
            .read((session, settings) -> new UserSearch(session, settings).byId(List.of(userId)))
            .stream()
            .findFirst()
            .orElseThrow(
                () ->
                    new InvalidSettingException(
                        "This realm has no such user, or it is a service account."));
    change(
        accountId,
        (store, row) -> {
          requireNotChosenElsewhere(store, accountId, user);
          if (row.account().dismissed().contains(user.sub())) {
            throw new MigrationException(
                "This match was dismissed in Redmine. If it is right, link the account on its page there.");
          }
          Choices.pick(row, user);
        });
  }

  public void skip(long accountId) {
    change(
        accountId,
        (store, row) -> {
          if (row.state() == MatchState.LINKED) {
            throw new MigrationException(
                "The account is linked already. To move the link, pick another user for it.");
          }
          Choices.skip(row);
        });
  }

  public void undo(long accountId) {
    change(accountId, (store, row) -> Choices.clear(row));
  }

  private void change(long accountId, BiConsumer<MigrationStore, MatchEntity> choice) {
    TrackerContext context = tracker.context();
    // The stored account may be out of date: a run that was stopped may have linked it.
    MigrationClient client = context.client().migration();
    TrackerAccount account =
        client.accounts(List.of(accountId)).stream()
            .findFirst()
            .orElseThrow(() -> noAccount(accountId));
    if (account.awaitingConfirmation() != null) {
      throw new MigrationException(
          "The account waits for a confirmation. Dismiss its match under Problems in Redmine first.");
    }
    context.update(store -> apply(store, account, choice)).send(client);
  }

  private DecideStep.Proposals apply(
      TrackerStore locked, TrackerAccount account, BiConsumer<MigrationStore, MatchEntity> choice) {
    MigrationStore store = locked.migrations();
    long accountId = account.id();
    MigrationEntity migration =
        store
            .migration()
            .filter(found -> Step.MATCH.isAmong(found.completed()))
            .orElseThrow(() -> new MigrationException("Run the step \"match\" first."));
    new MigrationService(tracker).requireIdle(migration);
    MatchEntity row =
        store.find(List.of(accountId)).stream().findFirst().orElseThrow(() -> noAccount(accountId));
    Choices.updateAccount(row, account);

    Set<String> userIds = new HashSet<>(candidateIds(row));
    choice.accept(store, row);
    userIds.addAll(candidateIds(row));
    var decider = new MatchDecider(migration.options().match());
    store.replaceTies(accountId, accountId, decider.ties(row));
    migration.matchesChanged();

    Set<Long> affected = new HashSet<>(store.accountsTiedTo(userIds, MigrationRun.PAGE - 1));
    affected.add(accountId);
    return new DecideStep(tracker.context(), decider).decide(locked, store.find(affected));
  }

  private static void requireNotChosenElsewhere(
      MigrationStore store, long accountId, Candidate.User user) {
    List<Long> others =
        store.firmTiesOf(List.of(user.id())).stream()
            .filter(
                tie -> tie.strength() == Candidate.Strength.CHOSEN && tie.accountId() != accountId)
            .map(MigrationStore.Tie::accountId)
            .toList();
    if (!others.isEmpty()) {
      throw new MigrationException(
          "%s was chosen for the account %s. Undo that first: a user has one account."
              .formatted(user.username(), store.find(others).get(0).account().login()));
    }
  }

  private static InvalidSettingException noAccount(long accountId) {
    return new InvalidSettingException(
        "The migration has no account with the id " + accountId + ". Match again.");
  }

  private static List<String> candidateIds(MatchEntity row) {
    return row.candidates().stream().map(candidate -> candidate.user().id()).toList();
  }
}
