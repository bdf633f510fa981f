package org.trackersync.deploy.console;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.Servers;
import org.trackersync.deploy.harness.TestEnvironment;

/** What the Status tab shows during a change to many users. */
class SyncProgressIT {
  private static final int USERS = 100;

  @AutoClose static final TestEnvironment site = TestEnvironment.withoutPush("progress");
  @AutoClose static final InterceptingProxy line = new InterceptingProxy(site);
  @AutoClose static final Console console = new Console();

  @Test
  void aLongSyncShowsHowFarItIsAndTheTimeLeft() {
    Realm realm = site.realm();
    site.api().createProject("acme");
    var role = site.role("acme.developer");
    var team = realm.group("/team");
    var users = IntStream.range(0, USERS).mapToObj(n -> Realm.userRepresentation("u" + n)).toList();
    for (Map<String, Object> user : users) {
      user.remove("credentials");
      user.put("groups", List.of("/team"));
    }
    realm.post("/partialImport", Map.of("users", users));
    realm.put("", Map.of("adminTheme", Console.THEME));
    String owner = Administrator.create(realm, "owner", "realm-admin").user().username();
    console.signIn(Servers.admin(), realm.name(), owner, Realm.PASSWORD, realm.name());
    eventually(
        () -> {
          assertThat(site.status().hasNonNull("lastReconciledAt")).isTrue();
          assertThat(site.status().hasNonNull("nextReconcileAt")).isFalse();
        });
    site.awaitSettled();
    console.click("redmine").state("Healthy");

    var pushes = new AtomicInteger();
    var opened = new CompletableFuture<Void>();
    line.answerWith(
        request -> {
          if (Json.claims(request.body()).has("subjects") && pushes.incrementAndGet() > 2) {
            opened.join();
          }
          return line.forward(request);
        });
    try {
      realm.grant(team, role);
      console.shows("Users synced: 64 of 100. Time left: about ");
      // Only a Redmine on PostgreSQL gets a push before it has answered the last.
      int begun = "postgresql".equals(System.getProperty("redmine.db")) ? 4 : 3;
      eventually(() -> assertThat(pushes).hasValue(begun));
      console.review("progress");
    } finally {
      opened.complete(null);
    }
    console.browser.until("the end of the sync", page -> !console.text().contains("Users synced"));
  }
}
