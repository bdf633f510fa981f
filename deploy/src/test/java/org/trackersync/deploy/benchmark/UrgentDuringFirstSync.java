package org.trackersync.deploy.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.harness.Browser;
import org.trackersync.deploy.harness.Page;

/** Signs in and disables users during a first sync, which is paused for the baselines' turns. */
final class UrgentDuringFirstSync {
  private static final int SIGN_INS_PER_REVOCATION = 4;
  private static final int REVOCATIONS_PER_TURN = 8;

  /** Milliseconds. The baseline of a revocation is one REST call. */
  record Result(Sample.Pair signIns, Sample.Pair revocations) {}

  private final GeneratedRealm generated;
  private final RestScript script;
  private final User visitor;
  private final Random random = new Random(1);

  /** Takes a realm whose first sync is paused. */
  UrgentDuringFirstSync(GeneratedRealm generated) {
    this.generated = generated;
    script = new RestScript(generated);
    visitor = generated.site.realm().createUser("visitor");
    generated.site.grant(visitor, "p0.reporter");
  }

  Result measure(int turns) {
    var signIns = DoubleStream.builder();
    var idleSignIns = DoubleStream.builder();
    var revocations = DoubleStream.builder();
    var calls = DoubleStream.builder();
    Sample.interleaved(0, 10 * turns, this::signIn, script::oneMembership);
    for (int turn = 0; turn < turns; turn++) {
      long accounts = generated.accounts();
      generated.resume();
      generated.awaitAccounts(accounts + 32);
      for (int i = 0; i < REVOCATIONS_PER_TURN; i++) {
        for (int j = 0; j < SIGN_INS_PER_REVOCATION; j++) {
          waitForAnyMoment();
          signIns.add(signIn());
        }
        waitForAnyMoment();
        revocations.add(disableNewest());
      }
      generated.pause();
      for (int i = 0; i < REVOCATIONS_PER_TURN * 2; i++) {
        idleSignIns.add(signIn());
        calls.add(script.oneMembership());
      }
    }
    assertThat(generated.accounts())
        .as("accounts, before the first sync's end")
        .isLessThan(generated.users);
    return new Result(
        new Sample.Pair(Sample.of(signIns.build()), Sample.of(idleSignIns.build())),
        new Sample.Pair(Sample.of(revocations.build()), Sample.of(calls.build())));
  }

  /** Lets the sync get up to speed again, and meets its batches at any point. */
  private void waitForAnyMoment() {
    LockSupport.parkNanos(Duration.ofMillis(100 + random.nextInt(200)).toNanos());
  }

  private double signIn() {
    var browser =
        new Browser(generated.site.redmine().url()).stopBefore(url -> url.endsWith("/my/page"));
    return Sample.millis(
        () -> {
          Page last = browser.signIn(generated.site.name(), visitor.username());
          assertThat(last.redirect()).endsWith("/my/page");
        });
  }

  private double disableNewest() {
    Sql db = generated.redmineDb;
    long id = db.number("select max(id) from users where status = 1 and login like 'user%'");
    User user = generated.user(db.text("select login from users where id = ?", id));
    generated.site.realm().setEnabled(user, false);
    return Sample.millis(() -> db.await("status = 3 from users where id = ?", id));
  }
}
