package org.trackersync.deploy.cluster;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.trackersync.deploy.cluster.EdgeLog.Period;
import org.trackersync.deploy.cluster.Node.Edge;

/**
 * Finds access that was wrong for a moment. Each grant or unlock in a tracker needs an edge of its
 * own that was added in the same period, on a path to that access. Each revocation or lock needs
 * one that was removed, and no path that lasted throughout.
 *
 * <p>So it fails a grant that no state justifies, and also one that comes back after its revocation
 * although nothing granted it again. It allows a path whose edges all existed in the period, even
 * if never at once, since the sender reads them in several queries.
 */
final class AuditCheck {
  private record Target(String login, Access access) {}

  private final Period period;
  private final AccessGraph atSomeTime;
  private final AccessGraph throughout;

  AuditCheck(Period period, Function<Set<Edge>, AccessGraph> graphOf) {
    this.period = period;
    atSomeTime = graphOf.apply(period.atSomeTime());
    throughout = graphOf.apply(period.throughout());
  }

  /** Takes the period's changes of access, in order. */
  List<String> unjustified(List<Change> changes) {
    var problems = new ArrayList<String>();
    changes.stream()
        .collect(groupingBy(change -> new Target(change.login(), change.access())))
        .forEach((target, events) -> check(target, events, problems));
    return problems;
  }

  /** Whether the user had access of one of these kinds at some time in the period. */
  boolean heldSomething(String login, Set<Access.Kind> kinds) {
    return Access.all()
        .filter(access -> kinds.contains(access.kind()) && !access.equals(Access.UNLOCKED))
        .anyMatch(access -> atSomeTime.grants(login, access));
  }

  /** Whether the token has a role that the user had at no time in the period. */
  boolean isStale(Balancer.IdToken token) {
    return token.projectRoles().stream()
        .anyMatch(role -> !atSomeTime.grants(token.username(), Access.projectRole(role)));
  }

  private void check(Target target, List<Change> events, List<String> problems) {
    Set<Edge> relevant = atSomeTime.edgesThatGrant(target.login(), target.access());
    long added = period.added().stream().filter(relevant::contains).count();
    long removed =
        throughout.grants(target.login(), target.access())
            ? 0
            : period.removed().stream().filter(relevant::contains).count();
    long grants = events.stream().filter(Change::granted).count();
    if (grants > added || events.size() - grants > removed) {
      problems.add(
          "%s had %s, but Keycloak's changes explain at most %d grants and %d revocations of %s"
              .formatted(target.login(), events, added, removed, target.access()));
    }
  }
}
