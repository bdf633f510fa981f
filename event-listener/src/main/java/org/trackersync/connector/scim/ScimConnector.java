package org.trackersync.connector.scim;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trackersync.connector.Account;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Connector;
import org.trackersync.connector.ConnectorSettings;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;

/** Any application that serves SCIM 2.0. */
public final class ScimConnector implements Connector {
  private final ScimApi api;
  private final ScimUsers users;
  private final ScimGroups groups;

  public ScimConnector(ConnectorSettings settings) {
    api = new ScimApi(settings);
    users = new ScimUsers(api);
    groups = new ScimGroups(api);
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities(
        /* trackerGroups= */ true,
        /* createsGroups= */ true,
        /* administrators= */ false,
        /* sshKeys= */ false,
        /* renames= */ true);
  }

  @Override
  public String ping() {
    api.check();
    groups.forgetWhatWasLearned();
    return api.describe();
  }

  @Override
  public Optional<Account> account(String id, String lastLogin) {
    return users.byId(id);
  }

  @Override
  public List<Account> lookUp(String subject, Profile profile) {
    return users.lookUp(subject, profile);
  }

  @Override
  public List<Account> accounts() {
    return users.all();
  }

  @Override
  public List<Group> groupsNamed(String value, String separator) {
    return groups.named(value);
  }

  @Override
  public List<Group> groups() {
    return groups.all();
  }

  @Override
  public Set<String> members(Group group) {
    return groups.members(group);
  }

  @Override
  public Set<String> memberships(Account account, Collection<Group> among) {
    return groups.memberships(account, among);
  }

  @Override
  public Account create(String subject, Profile profile) {
    return users.create(subject, profile);
  }

  @Override
  public Account link(Account account, String subject) {
    return users.link(account, subject);
  }

  @Override
  public Account update(Account account, Profile profile) {
    return users.update(account, profile);
  }

  @Override
  public Account setLocked(Account account, boolean locked) {
    return users.setLocked(account, locked);
  }

  @Override
  public void delete(Account account) {
    users.delete(account);
  }

  @Override
  public Group createGroup(String name) {
    return groups.create(name);
  }

  @Override
  public void addMember(Group group, Account account) {
    groups.add(group, account);
  }

  @Override
  public void removeMember(Group group, Account account) {
    groups.remove(group, account);
  }
}
