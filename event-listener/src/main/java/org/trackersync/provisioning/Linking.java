package org.trackersync.provisioning;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.jpa.provisioning.LinkStore;
import org.trackersync.protocol.LogSanitizer;
import org.trackersync.protocol.MigrationClient;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.TrackerAccount;

/** Links a tracker's existing accounts to the users that an administrator has matched them with. */
record Linking(Provisioner tracker, Authority authority) implements MigrationClient {
  @Override
  public TrackerAccount.Page accounts(@Nullable String after, int limit) {
    return new ExistingAccounts(tracker).page(after, limit);
  }

  @Override
  public List<TrackerAccount> accounts(List<Long> ids) {
    return new ExistingAccounts(tracker).describe(ids);
  }

  @Override
  public void propose(List<Proposal> proposals, List<Long> withdraw) {
    tracker
        .links()
        .write(
            store -> {
              store.withdrawProposals(
                  Stream.concat(withdraw.stream(), proposals.stream().map(Proposal::account))
                      .distinct()
                      .toList());
              proposals.forEach(proposal -> store.propose(proposal.sub(), proposal.account()));
            });
  }

  @Override
  public void withdrawAllProposals() {
    tracker.links().write(LinkStore::withdrawAllProposals);
  }

  @Override
  public Map<String, AdoptionResult> adopt(List<Adoption> adoptions, boolean dryRun) {
    Map<Long, Account> accounts =
        new ExistingAccounts(tracker).current(adoptions.stream().map(Adoption::account).toList());
    Map<String, String> holders = new HashMap<>();
    tracker.links().holders(accounts.values()).forEach((id, link) -> holders.put(id, link.sub));
    Set<String> subs = new HashSet<>(holders.values());
    adoptions.forEach(adoption -> subs.add(adoption.subject().state().sub()));
    Map<String, AdoptionResult> results = new HashMap<>();
    Consumer<Batch> work =
        batch ->
            adoptions.forEach(
                adoption -> {
                  AdoptionResult result =
                      adopt(batch, adoption, accounts.get(adoption.account()), holders);
                  results.put(result.sub(), result);
                });
    if (dryRun) {
      tracker.dryRun(subs, work);
    } else {
      authority.require();
      tracker.write(subs, work);
      propose(
          List.of(),
          adoptions.stream()
              .filter(adoption -> isLinked(results, adoption))
              .map(Adoption::account)
              .toList());
    }
    return results;
  }

  private AdoptionResult adopt(
      Batch batch, Adoption adoption, @Nullable Account account, Map<String, String> holders) {
    String sub = adoption.subject().state().sub();
    if (account == null) {
      return refusal(sub, "account_gone", "The account no longer exists.");
    }
    AccountLink link = batch.link(sub);
    AccountLink former =
        Optional.ofNullable(holders.get(account.id()))
            .map(batch::link)
            .filter(holder -> holder.holds(account))
            .orElse(null);
    if (!link.holds(account)) {
      // Two accounts would carry the subject, and a sign-in could land in either.
      Optional<Account> other = otherAccount(link, account);
      if (other.isPresent()) {
        return refusal(
            sub,
            "subject_linked",
            "This user has the account %s already. Delete that in the tracker first."
                .formatted(LogSanitizer.of(other.get().login())));
      }
      String owner = former == null ? ExistingAccounts.keycloakSubject(account) : former.sub;
      if (owner != null && !owner.equals(sub) && !adoption.move()) {
        return refusal(
            sub,
            "account_linked",
            "The account is linked to another user. To move it, pick its user by hand.");
      }
      if (account.admin() && !adoption.move() && !sub.equals(account.subject())) {
        return refusal(
            sub,
            "choice_required",
            "This is an administrator's account. To link it, pick its user by hand.");
      }
    }
    SubjectResult result = batch.adopt(adoption.subject(), account, former);
    return new AdoptionResult(
        sub, result.outcome(), Link.LINKED, result.changes(), result.problems());
  }

  private Optional<Account> otherAccount(AccountLink link, Account account) {
    var live = new LiveView(tracker.connector());
    return Optional.ofNullable(link.account)
        .flatMap(live::account)
        .filter(link::holds)
        .or(
            () ->
                live.lookUp(link.sub, account.profile()).stream()
                    .filter(
                        found ->
                            link.sub.equals(found.subject()) && !found.id().equals(account.id()))
                    .findFirst());
  }

  private static boolean isLinked(Map<String, AdoptionResult> results, Adoption adoption) {
    AdoptionResult result = results.get(adoption.subject().state().sub());
    return result != null && result.link() == Link.LINKED;
  }

  private static AdoptionResult refusal(String sub, String code, String message) {
    return new AdoptionResult(
        sub,
        SubjectResult.Outcome.UNCHANGED,
        Link.REFUSED,
        List.of(),
        List.of(new SubjectResult.Problem(code, null, message)));
  }
}
