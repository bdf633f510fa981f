package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.trackersync.connector.Account;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Connector;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.protocol.SubjectResult;

/** A tracker in memory that can fail before or after any write. */
final class MemoryTracker implements Connector {
  final Map<String, Account> accounts = new ConcurrentSkipListMap<>();
  final Map<String, Group> groups = new ConcurrentSkipListMap<>();
  final Set<List<String>> members = ConcurrentHashMap.newKeySet();
  final Map<String, List<SshKey>> keys = new ConcurrentHashMap<>();
  final List<String> calls = Collections.synchronizedList(new ArrayList<>());
  Capabilities capabilities = new Capabilities(true, true, true, true, true);
  Runnable beforeWrite = () -> {};
  Runnable afterWrite = () -> {};
  String lastOwner = "";
  boolean keepsSubjects = true;
  private int ids;

  Account add(String login, String subject) {
    return put(
        new Account(
            "u" + ++ids,
            subject,
            new Profile(login, login + "@example.org", null, null),
            false,
            false));
  }

  Group group(String name) {
    return groups.computeIfAbsent(name, key -> new Group("g" + ++ids, null, name));
  }

  Account named(String login) {
    return accounts.values().stream()
        .filter(account -> account.login().equals(login))
        .findFirst()
        .orElseThrow();
  }

  Account put(Account account) {
    accounts.put(account.id(), account);
    return account;
  }

  void join(String login, String group) {
    members.add(List.of(group(group).id(), named(login).id()));
  }

  Set<String> groupsOf(String login) {
    String id = named(login).id();
    return groups.values().stream()
        .filter(group -> members.contains(List.of(group.id(), id)))
        .map(Group::name)
        .collect(Collectors.toSet());
  }

  @Override
  public Capabilities capabilities() {
    return capabilities;
  }

  @Override
  public String ping() {
    return "memory";
  }

  @Override
  public Optional<Account> account(String id, String lastLogin) {
    calls.add("account");
    return Optional.ofNullable(accounts.get(id));
  }

  @Override
  public List<Account> lookUp(String subject, Profile profile) {
    calls.add("lookUp");
    return accounts.values().stream()
        .filter(
            account ->
                subject.equals(account.subject())
                    || account.login().equalsIgnoreCase(profile.login())
                    || Objects.equals(account.profile().email(), profile.email()))
        .toList();
  }

  @Override
  public List<Account> accounts() {
    return List.copyOf(accounts.values());
  }

  @Override
  public List<Group> groupsNamed(String value, String separator) {
    calls.add("groupsNamed");
    return groups();
  }

  @Override
  public List<Group> groups() {
    return List.copyOf(groups.values());
  }

  @Override
  public Set<String> members(Group group) {
    return members.stream()
        .filter(pair -> pair.get(0).equals(group.id()))
        .map(pair -> pair.get(1))
        .collect(Collectors.toSet());
  }

  @Override
  public Set<String> memberships(Account account, Collection<Group> among) {
    calls.add("memberships");
    // As in Gitea, whose paths name the login.
    if (accounts.values().stream().noneMatch(found -> found.login().equals(account.login()))) {
      return Set.of();
    }
    return among.stream()
        .map(Group::id)
        .filter(id -> members.contains(List.of(id, account.id())))
        .collect(Collectors.toSet());
  }

  @Override
  public List<SshKey> keys(Account account) {
    calls.add("keys");
    return List.copyOf(keysOf(account));
  }

  @Override
  public Optional<SubjectResult.Problem> whyNotLock(Account account) {
    return Optional.of(new SubjectResult.Problem("last_owner", null, ""))
        .filter(problem -> account.login().equals(lastOwner));
  }

  @Override
  public Account create(String subject, Profile profile) {
    if (accounts.values().stream()
        .anyMatch(account -> account.login().equalsIgnoreCase(profile.login()))) {
      throw new StepRefusedException("login_taken", "Taken");
    }
    return write(
        "create",
        () -> put(new Account("u" + ++ids, keepsSubjects ? subject : null, profile, false, false)));
  }

  @Override
  public Account link(Account account, String subject) {
    return write(
        "link",
        () ->
            put(
                new Account(
                    account.id(), subject, account.profile(), account.locked(), account.admin())));
  }

  @Override
  public Account update(Account account, Profile profile) {
    return write(
        "update",
        () ->
            put(
                new Account(
                    account.id(), account.subject(), profile, account.locked(), account.admin())));
  }

  @Override
  public Account setLocked(Account account, boolean locked) {
    return write(
        "setLocked",
        () ->
            put(
                new Account(
                    account.id(), account.subject(), account.profile(), locked, account.admin())));
  }

  @Override
  public Account setAdmin(Account account, boolean admin) {
    return write(
        "setAdmin",
        () ->
            put(
                new Account(
                    account.id(), account.subject(), account.profile(), account.locked(), admin)));
  }

  @Override
  public void delete(Account account) {
    write("delete", () -> accounts.remove(account.id()));
  }

  @Override
  public Group createGroup(String name) {
    return write("createGroup", () -> group(name));
  }

  @Override
  public void addMember(Group group, Account account) {
    write("addMember", () -> members.add(List.of(group.id(), account.id())));
  }

  @Override
  public void removeMember(Group group, Account account) {
    write("removeMember", () -> members.remove(List.of(group.id(), account.id())));
  }

  @Override
  public void addKey(Account account, String key) {
    write("addKey", () -> keysOf(account).add(new SshKey("k" + ++ids, key)));
  }

  @Override
  public void removeKey(Account account, SshKey key) {
    write("removeKey", () -> keysOf(account).remove(key));
  }

  List<SshKey> keysOf(Account account) {
    return keys.computeIfAbsent(account.id(), id -> new ArrayList<>());
  }

  private <T> T write(String name, Supplier<T> change) {
    beforeWrite.run();
    calls.add(name);
    T result = change.get();
    afterWrite.run();
    return result;
  }
}
