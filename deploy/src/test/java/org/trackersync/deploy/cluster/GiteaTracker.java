package org.trackersync.deploy.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.cluster.Access.Kind;
import org.trackersync.deploy.contract.GiteaTarget;
import org.trackersync.deploy.harness.Giteas;
import org.trackersync.deploy.harness.Proxy.Request;
import org.trackersync.deploy.server.Daemon;

/** Gitea in the random test. */
final class GiteaTracker extends ApiTracker {
  private static final Pattern MEMBERSHIP = Pattern.compile("/api/v1/teams/(\\d+)/members/(.+)");
  private static final Pattern ACCOUNT = Pattern.compile("/api/v1/admin/users(/[^/]+)?");

  private final GiteaTarget gitea;

  GiteaTracker() {
    this(new GiteaTarget(Giteas.create("convergence-gitea")));
  }

  private GiteaTracker(GiteaTarget gitea) {
    super(Destination.GITEA, gitea, Set.of(Kind.UNLOCKED, Kind.ADMIN, Kind.PROJECT_ROLE));
    this.gitea = gitea;
  }

  /** Reading everything takes a call for each team, so the usual writes are interpreted. */
  @Override
  void observe(Request write, Response answer) {
    String source = write.method() + " " + write.path();
    Matcher membership = MEMBERSHIP.matcher(write.path());
    if (membership.matches()) {
      Access role = Access.projectRole(gitea.rolesByTeamId().get(membership.group(1)));
      log.set(membership.group(2), role, write.method().equals("PUT"), source);
    } else if (ACCOUNT.matcher(write.path()).matches()) {
      JsonNode user = answer.json();
      String login = user.path("login").asText();
      log.set(login, Access.UNLOCKED, !user.path("prohibit_login").asBoolean(), source);
      log.set(login, Access.ADMIN, user.path("is_admin").asBoolean(), source);
    } else {
      observeAll(source);
    }
  }

  @Override
  Daemon daemon() {
    return gitea.server().daemon();
  }

  @Override
  void crash() {
    daemon().kill();
  }

  @Override
  void restart() {
    gitea.server().start();
  }
}
