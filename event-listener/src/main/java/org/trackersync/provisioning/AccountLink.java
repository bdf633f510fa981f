package org.trackersync.provisioning;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Profile;
import org.trackersync.jpa.provisioning.LinkEntity;
import org.trackersync.protocol.Json;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.provisioning.plan.Desired;
import org.trackersync.provisioning.plan.Recorded;

/** All that Keycloak keeps about one subject in one tracker. One thread uses it at a time. */
final class AccountLink {
  /** The stored form. Releases must go on reading it. */
  record Data(
      long asOf,
      @Nullable Desired desired,
      @Nullable Account account,
      Recorded recorded,
      List<SubjectResult.Problem> problems) {}

  final String sub;
  final boolean proposed;
  long asOf;

  /** Of the last state that was applied whole. */
  @Nullable String digest;

  /** Null until a state has been pushed. */
  @Nullable Desired desired;

  /** As it was last seen. It is kept while the tracker does not show it, in case it comes back. */
  @Nullable Account account;

  Recorded recorded = Recorded.NOTHING;
  List<SubjectResult.Problem> problems = List.of();

  AccountLink(String sub, boolean proposed) {
    this.sub = sub;
    this.proposed = proposed;
  }

  static AccountLink of(LinkEntity row, boolean proposed) {
    Data data = Json.read(row.data(), Data.class);
    AccountLink link = new AccountLink(row.sub(), proposed);
    link.digest = row.digest();
    link.asOf = data.asOf();
    link.desired = data.desired();
    link.account = data.account();
    link.recorded = data.recorded();
    link.problems = data.problems();
    return link;
  }

  Data data() {
    return new Data(asOf, desired, account, recorded, problems);
  }

  LinkEntity toRow(String trackerId) {
    Long number = account == null ? null : Numbers.ofAccount(account);
    return new LinkEntity(trackerId, sub, number, digest, !problems.isEmpty(), Json.write(data()));
  }

  @Nullable Profile profile() {
    return desired == null ? null : desired.profile();
  }

  /**
   * Whether this is the subject's account. An id alone is no proof, because another server at the
   * same address has the same ids. Some servers do not keep the subject, so there the login or the
   * email must be as before.
   */
  boolean holds(Account found) {
    if (account == null || !account.id().equals(found.id())) {
      return false;
    }
    Recorded.WrittenProfile written = recorded.profile();
    return sub.equals(found.subject())
        || ((found.subject() == null || recorded.linkPending())
            && (resembles(account.profile(), found)
                || (written != null && resembles(written.sent(), found))));
  }

  private static boolean resembles(Profile profile, Account found) {
    String email = profile.email();
    return profile.login().equalsIgnoreCase(found.login())
        || (email != null && email.equalsIgnoreCase(found.profile().email()));
  }

  /** What was granted to another account says nothing about this one. */
  void attach(Account found) {
    if (account == null || !account.id().equals(found.id())) {
      recorded = Recorded.NOTHING;
    }
    account = found;
  }

  void detach() {
    account = null;
    recorded = Recorded.NOTHING;
    digest = null;
  }

  /** Takes an account that does not carry this subject yet, with what sync granted it before. */
  void take(Account found, @Nullable AccountLink former) {
    attach(found);
    recorded = (former == null ? recorded : former.recorded).withLinkPending(true);
    if (former != null) {
      former.detach();
    }
  }
}
