package org.trackersync.deploy.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.delivery.QuietEnvironment.arrived;
import static org.trackersync.deploy.delivery.QuietEnvironment.member;
import static org.trackersync.deploy.harness.Eventually.eventually;

import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Client;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.InterceptingProxy;
import org.trackersync.deploy.harness.TestEnvironment;

/** What a tracker is not told. */
class DisclosureIT {
  @AutoClose static final TestEnvironment site = TestEnvironment.withoutPush("disclosure");
  @AutoClose static final InterceptingProxy line = new InterceptingProxy(site);
  static final Realm realm = site.realm();

  @BeforeAll
  static void setUp() {
    site.api().createProject("acme");
    QuietEnvironment.quiet(site);
  }

  @Test
  void nothingOfUsersWhoHoldNothingNorOfServiceAccounts() {
    User outsider = realm.createUser("outsider");
    User deleted = realm.createUser("deleted-outsider");
    Client robot = realm.createClient("robot", Map.of("serviceAccountsEnabled", true));
    var service =
        new User(realm.get(robot.path() + "/service-account-user").path("id").asText(), "");
    site.grant(service, "acme.developer");
    realm.setEnabled(outsider, false);
    realm.delete(deleted.path());
    User insider = member(site, "insider", "acme.developer");

    site.reconcile();
    site.awaitSettled();

    assertThat(line.subjects())
        .contains(insider.id())
        .doesNotContain(outsider.id(), deleted.id(), service.id());
  }

  @Test
  void nothingThatItHasAlready() {
    User user = member(site, "unchanged", "acme.developer");
    Role irrelevant = realm.realmRole("cafeteria");
    // One look while nothing else is pending, which makes Keycloak sure of what the tracker has.
    site.awaitSettled();
    site.grant(user, "acme.reporter");
    arrived(site, user, "acme.developer", "acme.reporter");
    line.forget();

    realm.grant(user, irrelevant);
    site.awaitSettled();
    site.reconcile();
    site.awaitSettled();

    assertThat(line.subjects()).isEmpty();
    assertThat(line.messages())
        .extracting(it -> it.path("action").asText())
        .containsOnly("inventory");
  }

  @Test
  void nothingOfADisabledUsersProfile() {
    User user = member(site, "private", "acme.developer");
    line.forget();

    realm.setEnabled(user, false);

    eventually(() -> assertThat(site.account(user).locked()).isTrue());
    assertThat(line.messages().toString())
        .contains("disabled")
        .doesNotContain("private@example.org");
  }
}
