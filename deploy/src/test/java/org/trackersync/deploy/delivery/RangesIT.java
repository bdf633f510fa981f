package org.trackersync.deploy.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.TestEnvironment;

/** A reconciliation looks only at the ranges of users in which either side has changed. */
class RangesIT {
  @AutoClose static final TestEnvironment site = TestEnvironment.withoutPush("ranges");
  @AutoClose static final InterceptingProxy line = new InterceptingProxy(site);
  static final Realm realm = site.realm();

  /** Each in a range of their own. */
  static final List<User> users =
      IntStream.range(0, 6)
          .mapToObj(n -> new User("a%d000000-0000-4000-8000-0000000a11ce".formatted(n), "user" + n))
          .toList();

  static final List<String> listed = new CopyOnWriteArrayList<>();
  static volatile JsonNode receiver;

  @BeforeAll
  static void populate() {
    site.api().createProject("acme");
    site.role("acme.developer");
    site.configureSync("hold.minimum", "1");
    site.configureSync("hold.percent", "50");
    for (User user : users) {
      var representation = Realm.userRepresentation(user.username());
      representation.put("id", user.id());
      representation.put("clientRoles", Map.of("redmine", List.of("acme.developer")));
      realm.post("/partialImport", Map.of("users", List.of(representation)));
    }
    QuietEnvironment.quiet(site);
  }

  @BeforeEach
  void settle() {
    line.answerWith(RangesIT::forward);
    listedInARun();
    assertThat(listedInARun()).isEmpty();
  }

  @Test
  void anEditInRedminesDatabaseIsFoundInItsRangeAlone() {
    User user = users.get(0);
    deleteRoles(user);

    assertThat(listedInARun()).containsExactly(user.id());
    site.awaitRoles(user, "acme.developer");
  }

  @Test
  void aDifferenceThatWasNotRepairedIsLookedAtAgain() {
    User user = users.get(1);
    deleteRoles(user);
    var refusal = Map.of("sub", user.id(), "outcome", "invalid");
    line.answerWith(
        request -> {
          Optional<Response> refused =
              InterceptingProxy.response(
                  200,
                  Map.of(),
                  Json.write(
                      Map.of("version", 1, "subjects", List.of(refusal), "receiver", receiver)));
          return Json.claims(request.body()).has("subjects") ? refused : forward(request);
        });
    assertThat(listedInARun()).containsExactly(user.id());
    line.answerWith(RangesIT::forward);

    assertThat(listedInARun()).containsExactly(user.id());
    site.awaitRoles(user, "acme.developer");
  }

  @Test
  void aTrackerThatFailsToDigestIsComparedWhole() {
    line.answerWith(
        request ->
            Json.claims(request.body()).has("range_digests")
                ? InterceptingProxy.response(500, Map.of(), "")
                : forward(request));

    assertThat(listedInARun()).hasSameSizeAs(users);
  }

  @Test
  void theAccountsThatWereSkippedCountTowardsTheThreshold() {
    assumeTrue(Workflows.exist(realm), "This Keycloak has no workflows.");
    User user = users.get(2);
    Workflows.disable(site, List.of(user));

    assertThat(listedInARun()).containsExactly(user.id());
    assertThat(site.account(user).locked()).isTrue();
  }

  @Test
  void aSessionThatExpiresIsEndedThoughNoRowHasChanged() {
    realm.update("", it -> it.put("ssoSessionMaxLifespan", 5));
    String session = realm.tokens(site.client(), users.get(3)).path("session_state").asText();
    // Without a browser, whose sign-in a short lifespan could cut off.
    site.redmine()
        .ruby(
            """
            identity = OidcIdentity.find_by!(subject: args[0])
            token = Token.create!(user: identity.user, action: 'session')
            OidcSession.create!(provider: identity.provider, user: identity.user, token_id: token.id,
                                subject: args[0], sid: args[1], issued_at: 1).id
            """,
            users.get(3).id(),
            session);

    // The runs before the session expires settle its range.
    eventually(
        () -> {
          listedInARun();
          assertThat(line.messages())
              .flatMap(it -> Json.strings(it.at("/subjects/0/ended_sessions")))
              .contains(session);
        });
  }

  private static List<String> listedInARun() {
    site.awaitSettled();
    listed.clear();
    site.reconcile();
    site.awaitSettled();
    return List.copyOf(listed);
  }

  private static Optional<Response> forward(Proxy.Request request) {
    Optional<Response> response = line.forward(request);
    JsonNode answer = response.orElseThrow().json();
    receiver = answer.path("receiver");
    if (Json.claims(request.body()).path("action").asText().equals("inventory")) {
      listed.addAll(Json.strings(answer.path("subjects"), "sub"));
    }
    return response;
  }

  private static void deleteRoles(User user) {
    site.redmine()
        .ruby(
            "MemberRole.where(member: User.find_by!(login: args[0]).members).delete_all",
            user.username());
  }
}
