package org.trackersync.deploy.cluster;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Response;

/**
 * Administrators at work on both nodes at once, with users signing in and refreshing their tokens
 * among them. The seed fixes what each of them tries; the order in which they get there is the
 * machine's.
 */
final class Workload implements AutoCloseable {
  private static final int THREADS = 4;
  private static final int OPERATIONS_PER_VISIT = 3;

  final Map<Operation, Integer> done = new ConcurrentSkipListMap<>();

  private final List<String> lastRound = new CopyOnWriteArrayList<>();
  private final ExecutorService administrators = Executors.newFixedThreadPool(THREADS);
  private final ExecutorService users = Executors.newFixedThreadPool(2);
  private final TestRealm realm;
  private final Visitors visitors;
  private final TokenRefresh tokens;
  private final Random random;
  private boolean visitsAllowed = true;

  Workload(TestRealm realm, Visitors visitors, Random random) {
    this.realm = realm;
    this.visitors = visitors;
    this.random = random;
    tokens = new TokenRefresh(realm.site);
  }

  /** Tries this many operations, and returns when they and the visits have all ended. */
  void round(int operations) {
    round(operations, false);
  }

  /** The same. It can begin by {@linkplain #causeWrites causing writes}. */
  void round(int operations, boolean writesFirst) {
    lastRound.clear();
    tokens.makeAllDue();
    if (writesFirst) {
      causeWrites();
    }
    var tasks = new ArrayList<CompletableFuture<Void>>();
    for (int i = 0; i < operations; i++) {
      if (random.nextInt(OPERATIONS_PER_VISIT) == 0 && visitsAllowed) {
        RandomChoices draw = draw();
        tasks.add(CompletableFuture.runAsync(() -> visit(draw), users));
      }
      RandomChoices draw = draw();
      Operation operation = draw.oneOf(Operation.weighted());
      tasks.add(CompletableFuture.runAsync(() -> attempt(operation, draw), administrators));
    }
    tasks.forEach(CompletableFuture::join);
  }

  /** Makes sure that a fault has a write to strike in every tracker. It may have struck already. */
  void causeWrites() {
    try {
      realm.causeWrites(draw().node());
    } catch (Response.Refused | UncheckedIOException outage) {
      lastRound.add("causing writes (" + outage.getClass().getSimpleName() + ")");
    }
  }

  /** Repeats one operation until Keycloak has accepted it. */
  void performAlone(Operation operation) {
    lastRound.clear();
    for (int tries = 0; tries < 50; tries++) {
      if (attempt(operation, draw())) {
        return;
      }
    }
    throw new AssertionError("Keycloak never accepted it: " + lastRound);
  }

  /** Each of these users refreshes their tokens and then signs in anew. */
  void revisit(List<String> usernames) {
    TokenRefresh.awaitLaterTokenDate();
    tokens.makeAllDue();
    Function<String, CompletableFuture<Void>> start =
        username ->
            CompletableFuture.runAsync(
                () -> {
                  lastRound.add(visitors.comeBack(username));
                  lastRound.add(visitors.signIn(username));
                },
                users);
    usernames.stream().map(start).toList().forEach(CompletableFuture::join);
  }

  void allowVisits(boolean allowed) {
    visitsAllowed = allowed;
  }

  int operations() {
    return done.values().stream().mapToInt(Integer::intValue).sum();
  }

  List<String> lastRound() {
    return List.copyOf(lastRound);
  }

  @Override
  public void close() {
    administrators.shutdownNow();
    users.shutdownNow();
  }

  private RandomChoices draw() {
    Realm node = realm.nodes.get(random.nextInt(realm.nodes.size()));
    return new RandomChoices(new Random(random.nextLong()), realm, node);
  }

  /** An operation may lose a race or meet an outage. The oracle sees whatever came of it. */
  private boolean attempt(Operation operation, RandomChoices draw) {
    try {
      operation.perform(draw);
      done.merge(operation, 1, Integer::sum);
      lastRound.add(operation.name());
      return true;
    } catch (Response.Refused | UncheckedIOException | NoSuchElementException e) {
      lastRound.add(operation + " (" + e.getClass().getSimpleName() + ")");
      return false;
    }
  }

  private void visit(RandomChoices draw) {
    String username = draw.oneOf(realm.names.usernames);
    lastRound.add(
        draw.random().nextInt(3) == 0 ? visitors.signIn(username) : visitors.comeBack(username));
  }
}
