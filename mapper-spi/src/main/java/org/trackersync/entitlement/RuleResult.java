package org.trackersync.entitlement;

import java.util.ArrayList;
import java.util.List;

/** Collects the entitlements and rejected values of one rule for one user. */
final class RuleResult {
  /** An entitlement and one of its sources. */
  record Grant(Entitlement entitlement, GrantSource source) {}

  private static final int MAX_NAME = 255;

  final List<Grant> grants = new ArrayList<>();
  final List<RejectedValue> dropped = new ArrayList<>();
  final ProjectNames projectNames;

  RuleResult(ProjectNames projectNames) {
    this.projectNames = projectNames;
  }

  /** Whether a tracker could have a role or group of this name. */
  static boolean isUsableName(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i))) {
        return false;
      }
    }
    return !name.isEmpty() && name.length() <= MAX_NAME;
  }

  void grant(Entitlement entitlement, GrantSource source) {
    grants.add(new Grant(entitlement, source));
  }

  void reject(String value, RejectedValue.Reason reason, GrantSource source) {
    dropped.add(new RejectedValue(value, reason, source));
  }
}
