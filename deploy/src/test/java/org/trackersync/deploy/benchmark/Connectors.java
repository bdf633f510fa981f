package org.trackersync.deploy.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.trackersync.deploy.benchmark.Report.Target.atLeast;
import static org.trackersync.deploy.benchmark.Report.Target.atMost;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Realm.Role;
import org.trackersync.deploy.client.Realm.User;
import org.trackersync.deploy.contract.Connection;
import org.trackersync.deploy.contract.GiteaTarget;
import org.trackersync.deploy.contract.ScimTarget;
import org.trackersync.deploy.contract.Target;
import org.trackersync.deploy.harness.Scimmy;
import org.trackersync.deploy.harness.TestEnvironment;
import org.trackersync.deploy.server.Gitea;

/** The rows of one tracker without a plugin. Each first sync is of a new realm. */
final class Connectors {
  private static final int USERS = 80;
  private static final int MEMBERSHIPS = 5;
  private static final int PROJECTS = 30;
  private static final int FIRST_SYNCS = 5;
  private static final int RECONCILIATIONS = 5;
  private static final List<String> ROLES =
      IntStream.range(0, PROJECTS)
          .boxed()
          .flatMap(p -> Stream.of("manager", "developer", "reporter").map(r -> "p" + p + "." + r))
          .toList();

  private final BenchmarkServers servers;
  private final Target target;
  private final TimingProxy proxy;
  private final ApiScript script;
  private int turn;

  // Of the latest turns.
  private final List<String> scriptedAccounts = new ArrayList<>();
  private Connection tracker;
  private int writesOfFirstSync;

  private Connectors(BenchmarkServers servers, Target target, TimingProxy proxy, ApiScript script) {
    this.servers = servers;
    this.target = target;
    this.proxy = proxy;
    this.script = script;
  }

  static void measure(BenchmarkServers servers, Report report) {
    List.of("benchmark-gitea", "benchmark-scimmy").forEach(name -> Disk.delete(Build.log(name)));
    try (var gitea = new GiteaTarget(new Gitea("benchmark-gitea"))) {
      measure(servers, report, "Gitea", gitea, url -> new ApiScript.OnGitea(gitea, url));
    }
    try (var scim = new ScimTarget(new Scimmy("benchmark-scimmy"))) {
      measure(servers, report, "SCIM", scim, url -> new ApiScript.OnScim(scim, url, ROLES));
    }
  }

  private static void measure(
      BenchmarkServers servers,
      Report report,
      String name,
      Target target,
      Function<String, ApiScript> script) {
    IntStream.range(0, PROJECTS).forEach(number -> target.createProject("p" + number));
    try (var proxy = new TimingProxy(target)) {
      new Connectors(servers, target, proxy, script.apply(proxy.url())).addRows(report, name);
    }
  }

  private void addRows(Report report, String name) {
    report.medians(
        name + ": first sync, and a script",
        "users/s",
        Sample.interleaved(1, FIRST_SYNCS, this::firstSync, this::scriptedSync),
        atLeast(1));
    tracker.configure(Connection.SYNC_MAPPER, Map.of("reconcile.interval", "0"));
    tracker.post("/resume");
    tracker.awaitIdle();

    report.medians(name + ": one role change, and one call", "ms", oneChange(), atMost(3));

    report.add(
        name + ": the most writes in an idle reconciliation, and those of a first sync",
        "calls",
        new Sample.Pair(
            Sample.take(0, RECONCILIATIONS, this::writesOfReconciliation),
            Sample.of(DoubleStream.of(writesOfFirstSync))),
        100,
        atMost(0));
    tracker.realm().delete("");
  }

  private double firstSync() {
    if (tracker != null) {
      tracker.realm().delete("");
    }
    String prefix = "synced" + turn++ + "-";
    Realm realm =
        fill(TestEnvironment.emptyRealm(servers.admin, "benchmark-" + prefix + "realm"), prefix);
    proxy.reads.set(0);
    proxy.writes.set(0);

    double millis =
        proxy.millisUntilLastWrite(
            () -> {
              tracker = target.connect(realm, proxy.url());
              servers.keycloakDb.await(
                  """
                  last_sweep_at > 0 and not exists (
                    select from tracker_sync_subject s where s.tracker_id = t.id and urgency >= 0)
                  from tracker_sync_tracker t where id = ?""",
                  tracker.client().id());
            });

    writesOfFirstSync = proxy.writes.get();
    System.out.printf(
        "First sync of %d users: %.0f ms, %s reads, %s writes%n",
        USERS, millis, proxy.reads, proxy.writes);
    // Else its next reconciliation would fall into the script's turn.
    tracker.post("/pause");
    assertThat(target.accounts())
        .filteredOn(account -> account.login().startsWith(prefix))
        .hasSize(USERS)
        .allMatch(account -> account.roles().size() == MEMBERSHIPS);
    return USERS * 1000 / millis;
  }

  private Realm fill(Realm realm, String prefix) {
    String clientId = target.clientId();
    realm.createClient(clientId, Map.of());
    var users = new ArrayList<Map<String, Object>>();
    for (int number = 0; number < USERS; number++) {
      Map<String, Object> user = Realm.userRepresentation(prefix + number);
      user.remove("credentials");
      user.put("clientRoles", Map.of(clientId, rolesOf(number)));
      users.add(user);
    }
    var roles = Map.of(clientId, ROLES.stream().map(role -> Map.of("name", role)).toList());
    realm.post("/partialImport", Map.of("roles", Map.of("client", roles), "users", users));
    return realm;
  }

  private double scriptedSync() {
    String prefix = "scripted" + turn++ + "-";
    scriptedAccounts.clear();
    double millis =
        proxy.millisUntilLastWrite(
            () -> {
              for (int number = 0; number < USERS; number++) {
                String account = script.createAccount(prefix + number);
                rolesOf(number).forEach(role -> script.addRole(account, role));
                scriptedAccounts.add(account);
              }
            });
    return USERS * 1000 / millis;
  }

  private Sample.Pair oneChange() {
    Realm realm = tracker.realm();
    List<User> users =
        realm
            .get("/users?max=" + USERS)
            .valueStream()
            .map(user -> new User(user.path("id").asText(), user.path("username").asText()))
            .sorted(Comparator.comparing(Connectors::number))
            .toList();
    var synced = IntStream.iterate(0, n -> n + 1).iterator();
    var scripted = IntStream.iterate(0, n -> n + 1).iterator();
    return Sample.interleaved(
        300,
        200,
        () -> {
          int number = synced.next();
          return grant(users.get(number % USERS), realm.role(tracker.client(), extraRole(number)));
        },
        () -> {
          int number = scripted.next();
          return proxy.millisUntilLastWrite(
              () -> script.addRole(scriptedAccounts.get(number % USERS), extraRole(number)));
        });
  }

  private double grant(User user, Role role) {
    int before = proxy.writes.get();
    tracker.realm().grant(user, role);
    double millis = proxy.millisUntilLastWrite(() -> proxy.awaitWriteAfter(before));
    servers.awaitIdle();
    assertThat(proxy.writes).as("writes after one change").hasValue(before + 1);
    return millis;
  }

  private double writesOfReconciliation() {
    proxy.reads.set(0);
    proxy.writes.set(0);
    tracker.reconcile();
    assertThat(proxy.reads).as("reads of a reconciliation").hasPositiveValue();
    return proxy.writes.get();
  }

  /** Each in another project. */
  private static List<String> rolesOf(int user) {
    return IntStream.range(0, MEMBERSHIPS).mapToObj(n -> role(user, n)).toList();
  }

  /** A role that the user of this change does not have yet. */
  private static String extraRole(int change) {
    return role(change % USERS, MEMBERSHIPS + change / USERS);
  }

  /** The step has no factor in common with the number of roles, so none comes twice. */
  private static String role(int user, int index) {
    return ROLES.get((user + index * 7) % ROLES.size());
  }

  private static int number(User user) {
    return Integer.parseInt(user.username().substring(user.username().indexOf('-') + 1));
  }
}
