package org.trackersync.deploy.cluster;

import java.util.List;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.harness.PostgresKeycloak;
import org.trackersync.deploy.harness.Proxy.Request;

/** The servers that a Keycloak node calls. */
enum Destination {
  REDMINE,
  GITEA,
  SCIM,
  /** Its own public address. */
  KEYCLOAK;

  static final List<Destination> TRACKERS = List.of(REDMINE, GITEA, SCIM);

  static Destination of(Request request) {
    String path = request.path();
    if (path.startsWith("/api/v1/")) {
      return GITEA;
    }
    if (path.startsWith("/scim/v2/")) {
      return SCIM;
    }
    return path.startsWith(PostgresKeycloak.PATH + "/") ? KEYCLOAK : REDMINE;
  }

  /** Whether the request asks a tracker to change access. */
  static boolean isWrite(Request request) {
    return switch (of(request)) {
      case REDMINE -> isPush(request) && !Json.claims(request.body()).path("dry_run").asBoolean();
      case GITEA, SCIM -> !request.method().equals("GET");
      case KEYCLOAK -> false;
    };
  }

  /** Whether it is a push to Redmine, or the dry run of one. */
  static boolean isPush(Request request) {
    return of(request) == REDMINE
        && request.path().endsWith("/sync")
        && Json.claims(request.body()).path("action").asText().equals("push");
  }
}
