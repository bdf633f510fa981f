package org.trackersync.admin.review;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import org.trackersync.entitlement.Entitlement;

/** Finds the ids of the enabled users who hold some values. Safe to share. */
interface HolderFinder {
  /** With an entry for each of them. */
  Map<Entitlement, Set<String>> ofEntitlements(Collection<Entitlement> entitlements);

  /** With an entry for each of them. */
  Map<EntitlementIndex.Drop, Set<String>> ofDrops(Collection<EntitlementIndex.Drop> drops);
}
