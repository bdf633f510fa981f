package org.trackersync.admin.migration;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.jpa.migration.Candidate;
import org.trackersync.jpa.migration.Evidence;
import org.trackersync.protocol.TrackerAccount;

/** Compares an account with a user, without regard to letter case. */
final class EvidenceFinder {
  /** This plugin stored ID tokens without verifying them. */
  private static final String UNVERIFIED_SOURCE = "redmine_openid_connect";

  private static final String LDAP_SOURCE = "ldap";

  private EvidenceFinder() {}

  /** Strongest first. */
  static List<Evidence> between(TrackerAccount account, Candidate.User user) {
    Set<Evidence> found = EnumSet.noneOf(Evidence.class);
    // Many realms and some Redmines use the email as the user name.
    Predicate<String> identifies = text -> same(text, user.email()) || same(text, user.username());
    if (user.sub().equals(account.sub())) {
      found.add(Evidence.LINK);
    }
    if (account.emails().stream().anyMatch(identifies)) {
      found.add(Evidence.EMAIL);
    }
    if (identifies.test(account.login())) {
      found.add(Evidence.LOGIN);
    }
    for (TrackerAccount.StoredLink link : account.storedLinks()) {
      if (user.id().equals(link.sub()) || user.sub().equals(link.sub())) {
        found.add(
            link.source().equals(UNVERIFIED_SOURCE)
                ? Evidence.UNVERIFIED_LINK
                : Evidence.STORED_LINK);
      } else if (link.source().equals(LDAP_SOURCE)
          && user.federated()
          && same(account.login(), user.username())) {
        found.add(Evidence.STORED_LINK);
      }
    }
    if (sameName(account, user)) {
      found.add(Evidence.NAME);
    }
    return List.copyOf(found);
  }

  /** A tracker that has one field for the whole name gives it as the first name. */
  private static boolean sameName(TrackerAccount account, Candidate.User user) {
    if (account.lastName() == null && user.firstName() != null && user.lastName() != null) {
      return same(account.firstName(), user.firstName().strip() + " " + user.lastName().strip());
    }
    return same(account.firstName(), user.firstName()) && same(account.lastName(), user.lastName());
  }

  private static boolean same(@Nullable String one, @Nullable String other) {
    return one != null
        && other != null
        && !one.isBlank()
        && NameNormalizer.normalize(one).equals(NameNormalizer.normalize(other));
  }
}
