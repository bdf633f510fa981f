package org.trackersync.deploy.cluster;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.trackersync.deploy.cluster.Node.Edge;
import org.trackersync.deploy.cluster.Node.Kind;
import org.trackersync.deploy.mappers.ClientScope;

/**
 * Who is entitled to what, as paths from a person through memberships, role mappings and
 * composites. One more edge never takes access away, so a graph with the edges of several states
 * grants all that any of them does.
 */
final class AccessGraph {
  private final Optional<TestScopes> scopes;
  private final Map<Node, List<Edge>> edgesFrom;
  private final Map<Node, Set<Node>> reachable = new HashMap<>();

  AccessGraph(Set<Edge> edges, TestScopes scopes) {
    this(edges, Optional.of(scopes));
  }

  /** For a client that has the mappers itself, and none of the {@link TestScopes}. */
  static AccessGraph withoutScopes(Set<Edge> edges) {
    return new AccessGraph(edges, Optional.empty());
  }

  private AccessGraph(Set<Edge> edges, Optional<TestScopes> scopes) {
    this.scopes = scopes;
    edgesFrom = edges.stream().collect(groupingBy(Edge::from));
  }

  boolean grants(String username, Access access) {
    return !edgesThatGrant(username, access).isEmpty();
  }

  /** Every edge that has a part in giving the person this access. Empty if they do not have it. */
  Set<Edge> edgesThatGrant(String username, Access access) {
    Node person = Kind.PERSON.of(username);
    String name = access.name();
    return switch (access.kind()) {
      case UNLOCKED -> paths(person, Node.ACTIVE);
      case ADMIN -> throughAnyScope(it -> it.administrators, person, Kind.CLIENT_ROLE.of("admin"));
      case GROUP -> throughAnyScope(it -> it.teams, person, Kind.TEAM.of(name));
      case PROJECT_ROLE -> {
        Set<Edge> edges = paths(person, Kind.CLIENT_ROLE.of(name));
        edges.addAll(paths(person, Kind.PROJECT_GROUP.of(name)));
        Node extraRole = Kind.REALM_ROLE.of(TestScopes.EXTRA_PREFIX + name);
        scopes.ifPresent(it -> edges.addAll(throughScope(it.extra, person, extraRole)));
        yield edges;
      }
    };
  }

  /** The person's effective client roles. */
  Set<String> clientRoles(String username) {
    return reachable(Kind.PERSON.of(username)).stream()
        .filter(node -> node.kind() == Kind.CLIENT_ROLE)
        .map(Node::name)
        .collect(toSet());
  }

  private Set<Edge> throughAnyScope(
      Function<TestScopes, ClientScope> scope, Node person, Node target) {
    return scopes
        .map(scope)
        .map(it -> throughScope(it, person, target))
        .orElseGet(() -> paths(person, target));
  }

  /**
   * A limited scope applies if its roles and the user's, composites expanded, have one in common.
   */
  private Set<Edge> throughScope(ClientScope clientScope, Node person, Node target) {
    Node scope = Kind.SCOPE.of(clientScope.id());
    Set<Edge> toScope = paths(Node.CLIENT, scope);
    Set<Edge> toTarget = paths(person, target);
    var edges = new HashSet<Edge>();
    for (Node role : reachable(scope)) {
      if (role.kind() == Kind.EXISTING_ROLE && reachable(person).contains(role)) {
        edges.addAll(paths(person, role));
        edges.addAll(paths(scope, role));
      }
    }
    if (toScope.isEmpty() || toTarget.isEmpty() || edges.isEmpty()) {
      return Set.of();
    }
    edges.addAll(toScope);
    edges.addAll(toTarget);
    return edges;
  }

  /** The edges of all paths between the two. */
  private Set<Edge> paths(Node start, Node end) {
    var edges = new HashSet<Edge>();
    for (Node node : reachable(start)) {
      edgesFrom(node).stream()
          .filter(edge -> reachable(edge.to()).contains(end))
          .forEach(edges::add);
    }
    return edges;
  }

  private Set<Node> reachable(Node start) {
    return reachable.computeIfAbsent(start, this::search);
  }

  private Set<Node> search(Node start) {
    var seen = new HashSet<>(Set.of(start));
    var queue = new ArrayDeque<>(seen);
    while (!queue.isEmpty()) {
      edgesFrom(queue.remove()).stream().map(Edge::to).filter(seen::add).forEach(queue::add);
    }
    return seen;
  }

  private List<Edge> edgesFrom(Node node) {
    return edgesFrom.getOrDefault(node, List.of());
  }
}
