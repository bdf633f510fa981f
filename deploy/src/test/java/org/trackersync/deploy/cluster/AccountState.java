package org.trackersync.deploy.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.trackersync.deploy.client.Json;
import org.trackersync.deploy.contract.Target;

/** What the oracle compares of an account, in any kind of tracker. */
record AccountState(Set<Access> access, String lastName) {
  /** From a row of {@code snapshot.rb}. */
  static AccountState ofRedmine(JsonNode account) {
    return new AccountState(
        access(
            account.path("locked").asBoolean(),
            account.path("admin").asBoolean(),
            Json.strings(account.path("roles")),
            Json.strings(account.path("groups"))),
        account.path("lastname").asText());
  }

  static AccountState of(Target.Account account) {
    return new AccountState(
        access(account.locked(), account.admin(), account.roles(), account.groups()),
        account.name().substring(account.name().lastIndexOf(' ') + 1));
  }

  private static Set<Access> access(
      boolean locked, boolean admin, Collection<String> roles, Collection<String> groups) {
    var access = new HashSet<Access>();
    if (!locked) {
      access.add(Access.UNLOCKED);
    }
    if (admin) {
      access.add(Access.ADMIN);
    }
    roles.forEach(role -> access.add(Access.projectRole(role)));
    groups.forEach(group -> access.add(Access.group(group)));
    return access;
  }
}
