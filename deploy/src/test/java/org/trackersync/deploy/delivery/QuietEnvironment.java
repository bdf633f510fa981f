package org.trackersync.deploy.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.Optional;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.TestEnvironment;

/** A site on which nothing but the change under test can cause a push. */
final class QuietEnvironment {
  private QuietEnvironment() {}

  /** Waits out the reconciliations that follow a first connection. */
  static TestEnvironment quiet(TestEnvironment site) {
    eventually(
        () -> {
          JsonNode status = site.status();
          assertThat(status.hasNonNull("lastReconciledAt")).as("%s", status).isTrue();
          assertThat(status.hasNonNull("nextReconcileAt")).as("%s", status).isFalse();
        });
    site.awaitSettled();
    return site;
  }

  /** A new user who has arrived in Redmine with one role. */
  static User member(TestEnvironment site, String username, String role) {
    User user = site.realm().createUser(username);
    site.grant(user, role);
    arrived(site, user, role);
    return user;
  }

  /** Waits for the roles, and then until no look is pending that could carry the next change. */
  static void arrived(TestEnvironment site, User user, String... roles) {
    site.awaitRoles(user, roles);
    site.awaitSettled();
  }

  /** Answers a request for range digests without any, so that the run compares every user. */
  static Optional<Response> withoutRanges(InterceptingProxy line, Proxy.Request request) {
    ObjectNode answer = line.forward(request).orElseThrow().json().deepCopy();
    answer.remove("ranges");
    return InterceptingProxy.response(200, Map.of(), answer.toString());
  }

  /** Keycloak then sends no logout token, so that only a push can end a session. */
  static void withoutLogoutTokens(TestEnvironment site) {
    site.realm()
        .update(
            site.client().path(),
            it -> it.withObject("/attributes").put("backchannel.logout.url", ""));
  }
}
