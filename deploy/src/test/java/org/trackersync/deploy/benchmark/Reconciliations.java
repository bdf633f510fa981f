package org.trackersync.deploy.benchmark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;

/** Measures reconciliations that find nothing to do, in seconds. */
record Reconciliations(GeneratedRealm generated) {
  private static final int CHANGED_USERS = 10;

  /** Nothing has changed since the last one. */
  double idle() {
    // A row's xmin is the transaction that last wrote it.
    String versions =
        """
        select concat_ws(' ', count(*), max(version)) from (
          select xmin::text::bigint as version from members union all
          select xmin::text::bigint from member_roles union all
          select xmin::text::bigint from oidc_identities) as written""";
    String before = generated.redmineDb.text(versions);
    double seconds = generated.reconcile() / 1000;
    assertThat(generated.redmineDb.text(versions))
        .as("rows after a reconciliation")
        .isEqualTo(before);
    return seconds;
  }

  /** Ten users have changed since the last one, and have been pushed. */
  double afterChanges() {
    for (int n = 0; n < CHANGED_USERS; n++) {
      String path = generated.user(generated.users - 1 - n).path();
      generated.site.realm().update(path, user -> user.put("lastName", "L" + System.nanoTime()));
    }
    generated.servers.awaitIdle();
    return idle();
  }

  /** Every user is compared. */
  double full() {
    generated.unsettle();
    return idle();
  }

  /** Every user is compared, with and without statistics about our table of subjects. */
  Sample.Pair withoutStatistics(int count) {
    Sql db = generated.servers.keycloakDb;
    db.run("alter table tracker_sync_subject set (autovacuum_enabled = false)");
    Sample.Pair pair =
        Sample.interleaved(
            0,
            count,
            () -> {
              db.script("forget_statistics.sql", Map.of());
              return full();
            },
            () -> {
              db.run("analyze tracker_sync_subject");
              return full();
            });
    db.run("alter table tracker_sync_subject reset (autovacuum_enabled)");
    db.run("analyze tracker_sync_subject");
    return pair;
  }
}
