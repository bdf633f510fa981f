package org.trackersync.deploy.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.Proxy;
import org.trackersync.deploy.harness.TestEnvironment;

/** Redmine's inventory, cut into pages of one subject on its way. */
class PagedInventoryIT {
  @AutoClose static final TestEnvironment site = TestEnvironment.withoutPush("paged");
  @AutoClose static final InterceptingProxy line = new InterceptingProxy(site);
  static List<User> users;
  static volatile JsonNode whole;

  @BeforeAll
  static void populate() {
    site.api().createProject("acme");
    users =
        Stream.of("first", "second", "third")
            .map(name -> QuietEnvironment.member(site, name, "acme.developer"))
            .toList();
    QuietEnvironment.quiet(site);
  }

  @AfterEach
  void recover() {
    line.reset();
    site.reconcile();
    site.awaitSettled();
  }

  @Test
  void everyPageIsComparedAndOnlyWhatDiffersIsPushed() {
    User drifted = users.get(1);
    site.redmine()
        .ruby("MemberRole.where(member: User.find_by!(login: 'second').members).delete_all");
    line.answerWith(request -> page(request, number -> number + 1));
    line.forget();

    site.reconcile();

    QuietEnvironment.arrived(site, drifted, "acme.developer");
    assertThat(line.subjects()).containsExactly(drifted.id());
  }

  @Test
  void aPageThatRepeatsIsNamedAsTheFault() {
    line.answerWith(request -> page(request, number -> 1));

    site.realm().post(site.trackerPath() + "/reconcile");

    eventually(
        () ->
            assertThat(site.status().at("/lastError/message").asText()).contains("repeats a page"));
  }

  /** Redmine has none of these cursors, so it answers the first request alone. */
  private static Optional<Response> page(Proxy.Request request, IntUnaryOperator next) {
    JsonNode message = Json.claims(request.body());
    if (message.has("range_digests")) {
      return QuietEnvironment.withoutRanges(line, request);
    }
    if (!message.path("action").asText().equals("inventory")) {
      return line.forward(request);
    }
    if (!message.has("after")) {
      whole = line.forward(request).orElseThrow().json();
    }
    int number = message.path("after").asInt();
    ObjectNode page = whole.deepCopy();
    page.putArray("subjects").add(whole.path("subjects").path(number));
    if (number + 1 < users.size()) {
      page.put("next", Integer.toString(next.applyAsInt(number)));
    }
    return InterceptingProxy.response(200, Map.of(), page.toString());
  }
}
