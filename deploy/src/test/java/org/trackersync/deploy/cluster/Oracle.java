package org.trackersync.deploy.cluster;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.cluster.AuditTrail.Event;
import org.trackersync.deploy.cluster.Balancer.IdToken;
import org.trackersync.deploy.cluster.EdgeLog.Period;
import org.trackersync.deploy.cluster.Node.Edge;
import org.trackersync.deploy.harness.TestEnvironment;

/**
 * Decides whether each tracker is right, and has been since the last check. It works from
 * Keycloak's tables and the directory's edits, and shares no code with the JAR.
 */
final class Oracle {
  /** The changes of access that it has checked, by the audit trail's reason. */
  final Map<String, Integer> auditedChanges = new TreeMap<>();

  /** The same for the other trackers, in all. */
  final Map<Destination, Integer> loggedChanges = new EnumMap<>(Destination.class);

  int comparisons;
  int refreshes;
  int staleLdapTokens;

  private final Cluster cluster;
  private final TestRealm realm;
  private final TestEnvironment site;
  private final AuditTrail audit;
  private Optional<StagingCopy> copy = Optional.empty();

  Oracle(Cluster cluster, TestRealm realm) {
    this.cluster = cluster;
    this.realm = realm;
    site = realm.site;
    audit = new AuditTrail(site);
    cluster.balancer.takeIdTokens();
    cluster.network.takeRefusals();
  }

  /** From now on Redmine may report that it has refused a copy, which must change nothing. */
  void watch(StagingCopy stagingCopy) {
    copy = Optional.of(stagingCopy);
  }

  /** For the time when edits of the directory still wait for a reconciliation. */
  void verifyLocalUsers(String moment) {
    assertThat(new StateCheck(realm, currentEdges(), TestNames::isLocal).differences())
        .as(moment)
        .isEmpty();
  }

  /** Checks everything, and starts the next period. */
  void verify(String moment) {
    Set<Edge> edges = currentEdges();
    var problems = new ArrayList<>(new StateCheck(realm, edges, username -> true).differences());
    List<Event> events = audit.newEvents();
    List<Event> changes = events.stream().filter(Event::changesAccess).toList();
    Period period = realm.log.endPeriod();
    var auditCheck = new AuditCheck(period, it -> new AccessGraph(it, realm.scopes));
    auditCheck
        .unjustified(changes.stream().map(Event::toChange).toList())
        .forEach(problem -> problems.add(Destination.REDMINE + ": " + problem));
    problems.addAll(unjustifiedWrites(new AuditCheck(period, AccessGraph::withoutScopes)));
    problems.addAll(reportsOfAnotherInstallation(events));
    assertThat(problems).as(moment).isEmpty();
    verifyGraph(new AccessGraph(edges, realm.scopes), moment);

    comparisons++;
    changes.forEach(change -> auditedChanges.merge(change.reason(), 1, Integer::sum));
    for (IdToken token : cluster.balancer.takeIdTokens()) {
      refreshes += token.refreshed() ? 1 : 0;
      staleLdapTokens += isStaleLdapToken(token, auditCheck) ? 1 : 0;
    }
  }

  private static boolean isStaleLdapToken(IdToken token, AuditCheck auditCheck) {
    return !TestNames.isLocal(token.username()) && auditCheck.isStale(token);
  }

  private Set<Edge> currentEdges() {
    realm.rows.readChanges();
    return realm.log.current();
  }

  private List<String> unjustifiedWrites(AuditCheck check) {
    var problems = new ArrayList<String>();
    for (ApiTracker tracker : realm.apiTrackers) {
      WriteLog.Period written = tracker.log.endPeriod();
      check
          .unjustified(written.changes())
          .forEach(problem -> problems.add(tracker.destination + ": " + problem));
      written.created().stream()
          .filter(login -> !check.heldSomething(login, tracker.kinds))
          .forEach(
              login ->
                  problems.add(
                      tracker.destination + ": " + login + " held nothing, and got an account"));
      loggedChanges.merge(tracker.destination, written.changes().size(), Integer::sum);
    }
    return problems;
  }

  /** Only a staging copy is a second installation, so every other report is a false alarm. */
  private List<String> reportsOfAnotherInstallation(List<Event> events) {
    var reports = new ArrayList<String>();
    events.stream()
        .filter(event -> event.event().startsWith("installation_"))
        .filter(event -> copy.isEmpty() || !event.event().equals("installation_refused"))
        .forEach(event -> reports.add("Redmine recorded " + event.event()));
    cluster.network.takeRefusals().stream()
        .filter(answer -> answer.contains("other_installation"))
        .forEach(answer -> reports.add("Redmine answered " + answer));
    copy.map(StagingCopy::acceptedWrites)
        .orElse(List.of())
        .forEach(write -> reports.add("The staging copy made the write " + write));
    for (JsonNode status : realm.statuses()) {
      if (status.hasNonNull("refusedSince")
          || status.at("/lastError/reason").asText().equals("other_installation")) {
        reports.add("Keycloak's status is " + status);
      }
    }
    return reports;
  }

  /** Checks the graph itself against Keycloak's own effective roles, for local users. */
  private void verifyGraph(AccessGraph graph, String moment) {
    for (String name : realm.names.usernames) {
      if (TestNames.isLocal(name)
          && graph.grants(name, Access.UNLOCKED)
          && !effectiveRoles(name).equals(graph.clientRoles(name))) {
        // Racing writes can leave Keycloak's own caches wrong.
        site.realm().post("/clear-user-cache");
        site.realm().post("/clear-realm-cache");
        assertThat(graph.clientRoles(name))
            .as("the oracle's roles for %s %s", name, moment)
            .isEqualTo(effectiveRoles(name));
      }
    }
  }

  private Set<String> effectiveRoles(String username) {
    String id = realm.rows.user(username).orElseThrow().path("id").asText();
    String path = "/users/" + id + "/role-mappings" + site.client().path() + "/composite";
    return Json.strings(site.realm().get(path), "name").stream()
        .map(role -> role.toLowerCase(Locale.ROOT))
        .collect(toSet());
  }
}
