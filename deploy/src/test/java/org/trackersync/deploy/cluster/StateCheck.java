package org.trackersync.deploy.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.cluster.Node.Edge;

/**
 * Compares what each tracker has now with what the edges grant, plus the grants made by hand. It
 * reads a tracker once, so nothing that arrives afterwards can hide a difference.
 */
record StateCheck(TestRealm realm, Set<Edge> edges, Predicate<String> usernames) {
  private record Expectation(
      AccessGraph graph, Set<Access.Kind> kinds, Map<String, Set<Access>> manualGrants) {
    Set<Access> of(String name) {
      var expected = new HashSet<>(manualGrants.getOrDefault(name, Set.of()));
      Access.all()
          .filter(access -> kinds.contains(access.kind()) && graph.grants(name, access))
          .forEach(expected::add);
      return expected;
    }
  }

  List<String> differences() {
    var differences = new ArrayList<>(inRedmine());
    AccessGraph graph = AccessGraph.withoutScopes(edges);
    for (ApiTracker tracker : realm.apiTrackers) {
      var expectation = new Expectation(graph, tracker.kinds, tracker.manualGrants);
      differences.addAll(compare(tracker.destination, tracker.accounts(), expectation));
    }
    return differences;
  }

  private List<String> inRedmine() {
    JsonNode redmine = realm.site.redmine().ruby(Disk.resource(StateCheck.class, "snapshot.rb"));
    var accounts = new HashMap<String, AccountState>();
    redmine
        .path("accounts")
        .forEachEntry((login, account) -> accounts.put(login, AccountState.ofRedmine(account)));
    var graph = new AccessGraph(edges, realm.scopes);
    var expectation = new Expectation(graph, EnumSet.allOf(Access.Kind.class), realm.manualGrants);
    var differences = new ArrayList<>(compare(Destination.REDMINE, accounts, expectation));

    Map<String, String> inKeycloak = realm.rows.sessions();
    for (JsonNode session : redmine.path("sessions")) {
      String sid = session.path("sid").asText();
      String name = session.path("login").asText();
      boolean open = inKeycloak.containsKey(sid) && graph.grants(name, Access.UNLOCKED);
      if (usernames.test(name) && !open) {
        differences.add(name + " has the session " + sid + " in Redmine alone");
      }
    }
    return differences;
  }

  private List<String> compare(
      Destination tracker, Map<String, AccountState> accounts, Expectation expectation) {
    return realm.names.usernames.stream()
        .filter(usernames)
        .flatMap(
            name ->
                compare(name, accounts.get(name), expectation.of(name)).stream()
                    .map(difference -> "%s: %s %s".formatted(tracker, name, difference)))
        .toList();
  }

  private Optional<String> compare(String name, AccountState account, Set<Access> expected) {
    if (account == null) {
      return expected.stream().allMatch(Access.UNLOCKED::equals)
          ? Optional.empty()
          : Optional.of("has no account, and should have " + sorted(expected));
    }
    if (!account.access().equals(expected)) {
      return Optional.of(
          "has " + sorted(account.access()) + ", and should have " + sorted(expected));
    }
    String lastName = account.lastName();
    return !expected.contains(Access.UNLOCKED) || lastName.equals(expectedLastName(name))
        ? Optional.empty()
        : Optional.of("is called " + lastName + ", and should be " + expectedLastName(name));
  }

  private String expectedLastName(String username) {
    return TestNames.isLocal(username)
        ? realm.rows.user(username).orElseThrow().path("last_name").asText()
        : realm.directory.surname(username);
  }

  private static List<String> sorted(Collection<Access> access) {
    return access.stream().map(Access::toString).sorted().toList();
  }
}
