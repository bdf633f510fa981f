package org.trackersync.deploy.cluster;

import java.util.Optional;
import java.util.Set;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.cluster.Access.Kind;
import org.trackersync.deploy.contract.ScimTarget;
import org.trackersync.deploy.harness.Proxy.Request;
import org.trackersync.deploy.harness.Scimmy;
import org.trackersync.deploy.server.Daemon;

/** scimmy in the random test. */
final class ScimTracker extends ApiTracker {
  private final Scimmy server;
  private volatile boolean down;

  ScimTracker() {
    this(new Scimmy("convergence-scimmy"));
  }

  private ScimTracker(Scimmy server) {
    super(
        Destination.SCIM,
        new ScimTarget(server),
        Set.of(Kind.UNLOCKED, Kind.PROJECT_ROLE, Kind.GROUP));
    this.server = server;
  }

  @Override
  Optional<Response> deliver(Request request) {
    return down ? Optional.empty() : super.deliver(request);
  }

  @Override
  void observe(Request write, Response answer) {
    observeAll(write.method() + " " + write.path());
  }

  @Override
  Daemon daemon() {
    return server.daemon();
  }

  /** Only cuts it off, because it keeps its data in memory. */
  @Override
  void crash() {
    down = true;
  }

  @Override
  void restart() {
    down = false;
  }
}
