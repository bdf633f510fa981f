package org.trackersync.deploy.benchmark;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.trackersync.deploy.client.GiteaApi;
import org.trackersync.deploy.client.ScimApi;
import org.trackersync.deploy.contract.GiteaTarget;
import org.trackersync.deploy.contract.ScimTarget;

/**
 * The alternative to a connector: a script on the target's API. It makes one call for an account
 * and one for a membership, knows the ids of the groups, and looks nothing up.
 */
interface ApiScript {
  /** Gives what {@link #addRole} calls the account. */
  String createAccount(String login);

  void addRole(String account, String role);

  /** For Gitea. */
  final class OnGitea implements ApiScript {
    private final GiteaApi api;
    private final int sourceId;
    private final Map<String, String> teamIds = new HashMap<>();

    OnGitea(GiteaTarget target, String through) {
      api = new GiteaApi(through, target.server().token());
      sourceId = target.sourceId();
      target.rolesByTeamId().forEach((id, role) -> teamIds.put(role, id));
    }

    @Override
    public String createAccount(String login) {
      api.post(
          "/admin/users",
          Map.of(
              "username",
              login,
              "email",
              login + "@example.org",
              "full_name",
              "First Last",
              "source_id",
              sourceId,
              "login_name",
              UUID.randomUUID().toString(),
              "must_change_password",
              false));
      return login;
    }

    @Override
    public void addRole(String account, String role) {
      api.send("PUT", "/teams/" + teamIds.get(role) + "/members/" + account, null).ok();
    }
  }

  /** For SCIM. It creates the Groups at once, so that they are there for both sides. */
  final class OnScim implements ApiScript {
    private final ScimApi api;
    private final Map<String, String> groupIds = new HashMap<>();

    OnScim(ScimTarget target, String through, List<String> roles) {
      String url = target.server().url().replace(target.origin(), through);
      api = new ScimApi(url, target.server()::token);
      roles.forEach(role -> groupIds.put(role, api.group(role)));
    }

    @Override
    public String createAccount(String login) {
      return api.createUser(login);
    }

    @Override
    public void addRole(String account, String role) {
      var add = Map.of("op", "add", "path", "members", "value", List.of(Map.of("value", account)));
      var patch =
          Map.of(
              "schemas", List.of("urn:ietf:params:scim:api:messages:2.0:PatchOp"),
              "Operations", List.of(add));
      api.send("PATCH", "/Groups/" + groupIds.get(role), patch).ok();
    }
  }
}
