package org.trackersync.provisioning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Connector;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.provisioning.plan.Desired;

/**
 * Every account and group of a tracker at one time. A group's members are read when first needed.
 */
final class Listing implements TrackerView {
  private record Groups(List<Group> all, Map<String, List<Group>> byKey) {
    Groups(List<Group> all) {
      this(
          all,
          all.stream()
              .collect(
                  Collectors.groupingBy(
                      group ->
                          NameNormalizer.normalize(
                              Objects.requireNonNullElse(group.project(), group.name())))));
    }
  }

  private final Connector connector;
  private final long takenAt;
  private final Map<String, Account> accounts = new LinkedHashMap<>();
  private final Map<String, List<Account>> accountsByKey = new HashMap<>();
  private final Map<String, Set<String>> members = new ConcurrentHashMap<>();
  private volatile Groups groups;

  Listing(Connector connector, long now) {
    this.connector = connector;
    this.takenAt = now;
    connector.accounts().forEach(account -> accounts.put(account.id(), account));
    for (Account account : accounts.values()) {
      keys(account.subject(), account.profile())
          .forEach(
              key -> accountsByKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(account));
    }
    groups = new Groups(connector.groups());
  }

  long takenAt() {
    return takenAt;
  }

  Collection<Account> accounts() {
    return accounts.values();
  }

  List<Group> groups() {
    return groups.all();
  }

  void refreshGroups() {
    groups = new Groups(connector.groups());
  }

  Set<String> members(Group group) {
    return members.computeIfAbsent(group.id(), id -> connector.members(group));
  }

  @Override
  public Optional<Account> account(Account lastSeen) {
    return Optional.ofNullable(accounts.get(lastSeen.id()));
  }

  @Override
  public List<Account> lookUp(String subject, Profile profile) {
    return keys(subject, profile)
        .flatMap(key -> accountsByKey.getOrDefault(key, List.of()).stream())
        .distinct()
        .toList();
  }

  /** The groups of that name, and the teams of each organisation that the value begins with. */
  @Override
  public List<Group> groupsFor(Desired.Membership membership) {
    String value = membership.value();
    Map<String, List<Group>> byKey = groups.byKey();
    return IntStream.rangeClosed(1, value.length())
        .filter(end -> end == value.length() || value.startsWith(membership.separator(), end))
        .mapToObj(end -> byKey.getOrDefault(value.substring(0, end), List.of()))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Set<String> memberships(Account account, Collection<Group> among) {
    return among.stream()
        .filter(group -> members(group).contains(account.id()))
        .map(Group::id)
        .collect(Collectors.toSet());
  }

  /** No API lists everyone's keys. */
  @Override
  public List<SshKey> keys(Account account) {
    return connector.keys(account);
  }

  private static Stream<String> keys(@Nullable String subject, Profile profile) {
    String email = profile.email();
    return Stream.of(
            subject == null ? null : "subject " + subject,
            "login " + NameNormalizer.normalize(profile.login()),
            email == null ? null : "email " + NameNormalizer.normalize(email))
        .filter(Objects::nonNull);
  }
}
