package org.trackersync.provisioning.plan;

import java.util.Optional;
import java.util.stream.Stream;
import org.trackersync.connector.Account;
import org.trackersync.connector.Profile;
import org.trackersync.protocol.LogSanitizer;
import org.trackersync.protocol.SubjectResult;

/** Says why a subject gets no account, or has more than one. */
final class AccountProblems {
  private AccountProblems() {}

  /** For a subject without an account. If there is no problem, one can be made. */
  static Optional<SubjectResult.Problem> withoutAccount(Desired desired, Observed observed) {
    Profile profile = desired.profile();
    if (!desired.active()) {
      return observed.others().stream()
          .filter(other -> !other.locked())
          .findFirst()
          .map(
              other ->
                  problem(
                      "unlinked_account",
                      other,
                      "The account %s has this leaver's login or email, but is not linked, so it is still open. Lock it, or link it."));
    }
    if (profile == null) {
      return Optional.of(
          new SubjectResult.Problem(
              "invalid_profile",
              null,
              "The client's ID tokens have no preferred_username. Add the client scope \"profile\" as a default one."));
    }
    Optional<Account> sameLogin =
        observed.others().stream()
            .filter(other -> other.login().equalsIgnoreCase(profile.login()))
            .findFirst();
    return sameLogin
        .map(
            other ->
                problem(
                    "login_taken",
                    other,
                    "The account %s exists already. If it is this person's, link it. If not, rename it or the user."))
        .or(
            () ->
                observed.others().stream()
                    .findFirst()
                    .map(
                        other ->
                            problem(
                                "address_taken",
                                other,
                                "The account %s has this email already. If it is this person's, link it. If not, change either email.")))
        .or(
            () ->
                Optional.of(
                        new SubjectResult.Problem(
                            "match_waiting",
                            null,
                            "A migration has matched this user to an existing account. Finish or discard it."))
                    .filter(waiting -> observed.proposed()));
  }

  static Stream<SubjectResult.Problem> withAccount(Observed observed) {
    return observed.others().stream()
        .filter(other -> !other.locked())
        .map(
            other ->
                problem(
                    "duplicate_account",
                    other,
                    "The account %s belongs to this user too, and sync does not manage it. Lock or delete it."));
  }

  private static SubjectResult.Problem problem(String code, Account account, String message) {
    String login = LogSanitizer.of(account.login());
    return new SubjectResult.Problem(code, login, message.replace("%s", login));
  }
}
