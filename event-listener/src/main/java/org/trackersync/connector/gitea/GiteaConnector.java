package org.trackersync.connector.gitea;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.trackersync.connector.Account;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Connector;
import org.trackersync.connector.ConnectorSettings;
import org.trackersync.connector.Group;
import org.trackersync.connector.Profile;
import org.trackersync.connector.SshKey;
import org.trackersync.connector.http.Values;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.SubjectResult.Problem;

/** Gitea, through the access token of a site administrator. */
public final class GiteaConnector implements Connector {
  private final GiteaApi api;
  private final GiteaAccounts accounts;
  private final GiteaTeams teams;
  private final GiteaKeys keys;

  public GiteaConnector(ConnectorSettings settings) {
    api = new GiteaApi(settings);
    accounts = new GiteaAccounts(api, settings.sourceId());
    teams = new GiteaTeams(api);
    keys = new GiteaKeys(api);
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities(
        /* trackerGroups= */ false,
        /* createsGroups= */ false,
        /* administrators= */ true,
        /* sshKeys= */ true,
        /* renames= */ false);
  }

  /**
   * Reads once under each scope that the token needs. The API cannot list authentication sources.
   */
  @Override
  public String ping() {
    String version =
        Objects.requireNonNullElse(Values.text(api.get("/version").path("version")), "");
    JsonNode owner = api.get("/user");
    if (!owner.path("is_admin").asBoolean()) {
      throw new DeliveryException(
          DeliveryException.Reason.SETTINGS,
          "The token belongs to %s, who is not a site administrator in Gitea. Use an administrator's token."
              .formatted(Values.id(owner.path("login"))));
    }
    api.send("GET", "/admin/users?limit=1", null).require();
    api.send("GET", "/orgs?limit=1", null).require();
    accounts.requireSource();
    // Forgejo's versions read 11.0.1+gitea-1.22.0.
    return (version.contains("+gitea-") ? "Forgejo " : "Gitea ") + version;
  }

  @Override
  public Optional<Account> account(String id, String lastLogin) {
    return accounts.byId(id, lastLogin);
  }

  @Override
  public List<Account> lookUp(String subject, Profile profile) {
    return accounts.lookUp(subject, profile);
  }

  @Override
  public List<Account> accounts() {
    return accounts.all();
  }

  @Override
  public List<Group> groupsNamed(String value, String separator) {
    return teams.named(value, separator);
  }

  @Override
  public List<Group> groups() {
    return teams.all();
  }

  @Override
  public Set<String> members(Group group) {
    return teams.members(group);
  }

  @Override
  public Set<String> memberships(Account account, Collection<Group> among) {
    return teams.memberships(account, among);
  }

  @Override
  public Profile fit(Profile profile) {
    return GiteaAccounts.fit(profile);
  }

  @Override
  public List<SshKey> keys(Account account) {
    return keys.of(account);
  }

  @Override
  public Optional<Problem> whyNotLock(Account account) {
    return ownAccount(account).or(() -> teams.ownedOnlyBy(account).map(GiteaConnector::lastOwner));
  }

  @Override
  public Optional<Problem> whyNotDemote(Account account) {
    return ownAccount(account);
  }

  @Override
  public Optional<Problem> whyNotRemove(Account account, Group group) {
    return teams.isLastOwner(account, group) ? Optional.of(lastOwner(group)) : ownAccount(account);
  }

  @Override
  public Account create(String subject, Profile profile) {
    return accounts.create(subject, fit(profile));
  }

  @Override
  public Account link(Account account, String subject) {
    return accounts.link(account, subject);
  }

  @Override
  public Account update(Account account, Profile profile) {
    return accounts.update(account, fit(profile));
  }

  /** Not with {@code active}, which a sign-in through OAuth turns on again. */
  @Override
  public Account setLocked(Account account, boolean locked) {
    return accounts.edit(account, Map.of("prohibit_login", locked));
  }

  @Override
  public Account setAdmin(Account account, boolean admin) {
    return accounts.edit(account, Map.of("admin", admin));
  }

  @Override
  public void addMember(Group group, Account account) {
    teams.add(group, account);
  }

  @Override
  public void removeMember(Group group, Account account) {
    teams.remove(group, account);
  }

  @Override
  public void addKey(Account account, String key) {
    keys.add(account, key);
  }

  @Override
  public void removeKey(Account account, SshKey key) {
    keys.remove(account, key);
  }

  /** Asked each time, because a token in the vault can change. Only an administrator can own it. */
  private Optional<Problem> ownAccount(Account account) {
    return account.admin() && Values.id(api.get("/user").path("id")).equals(account.id())
        ? Optional.of(
            new Problem(
                "own_account",
                account.login(),
                "Sync uses this account's token, so the account keeps its access. Enter another administrator's token on the Setup tab."))
        : Optional.empty();
  }

  private static Problem lastOwner(Group owners) {
    return new Problem("last_owner", owners.project(), GiteaTeams.lastOwnerMessage(owners));
  }
}
