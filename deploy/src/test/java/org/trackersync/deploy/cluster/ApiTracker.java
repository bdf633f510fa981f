package org.trackersync.deploy.cluster;

import static java.util.stream.Collectors.toMap;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.contract.Connection;
import org.trackersync.deploy.contract.Target;
import org.trackersync.deploy.harness.Proxy.Request;
import org.trackersync.deploy.mappers.Mapper;
import org.trackersync.deploy.server.Daemon;

/**
 * A tracker without a plugin that follows the roles of Redmine's client. It has no audit trail, so
 * the writes that pass through the network make one.
 */
abstract class ApiTracker implements AutoCloseable {
  final Destination destination;
  final Target target;
  final Set<Access.Kind> kinds;
  final WriteLog log = new WriteLog();
  final AtomicInteger writes = new AtomicInteger();
  final Map<String, Set<Access>> manualGrants = new HashMap<>();

  private Connection connection;
  private Map<String, AccountState> lastRead;
  private int writesAtLastRead = -1;

  ApiTracker(Destination destination, Target target, Set<Access.Kind> kinds) {
    this.destination = destination;
    this.target = target;
    this.kinds = kinds;
    TestNames.allProjects().forEach(target::createProject);
  }

  /** Tells the log what a write that the target accepted has done. */
  abstract void observe(Request write, Response answer);

  abstract Daemon daemon();

  abstract void crash();

  abstract void restart();

  void connect(Realm realm, Network network, String rolesOfClient) {
    network.attach(destination, this::deliver);
    connection = target.connect(realm, target.origin());
    // A hold would leave it behind on purpose.
    connection.configure(
        Connection.SYNC_MAPPER, Map.of("reconcile.interval", "0", "hold.percent", "100"));
    connection.configure(Mapper.PROJECT_ROLES, Map.of("from.other.clients", rolesOfClient));
    if (kinds.contains(Access.Kind.ADMIN)) {
      connection.configure(Mapper.ADMIN, Map.of("admin.client", rolesOfClient));
    }
  }

  Connection connection() {
    return connection;
  }

  Optional<Response> deliver(Request request) {
    Optional<Response> answer = request.forwardTo(target.origin());
    if (Destination.isWrite(request)) {
      // Not while the accounts are being read, which would put an older state after it in the log.
      synchronized (this) {
        writes.incrementAndGet();
        answer.filter(it -> it.status() / 100 == 2).ifPresent(it -> observe(request, it));
      }
    }
    return answer;
  }

  void grantByHand(String login, Access access) {
    if (kinds.contains(access.kind())) {
      manualGrants.computeIfAbsent(login, key -> new HashSet<>()).add(access);
      log.grantedByHand(login, access);
      target.addRole(login, access.name());
      writesAtLastRead = -1;
    }
  }

  /** The accounts by login. They are read again only if something has been written since. */
  Map<String, AccountState> accounts() {
    if (writes.get() != writesAtLastRead) {
      writesAtLastRead = writes.get();
      lastRead = observeAll("a write whose answer nobody saw");
    }
    return lastRead;
  }

  /** Reads every account, and tells the log. */
  final synchronized Map<String, AccountState> observeAll(String source) {
    Map<String, AccountState> accounts =
        target.accounts().stream()
            .filter(account -> TestNames.isOfTheTest(account.login()))
            .collect(toMap(Target.Account::login, AccountState::of));
    accounts.forEach((login, account) -> log.has(login, account.access(), source));
    return accounts;
  }

  @Override
  public void close() {
    target.close();
  }
}
