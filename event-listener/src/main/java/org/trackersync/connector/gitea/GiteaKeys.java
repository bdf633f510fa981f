package org.trackersync.connector.gitea;

import static org.trackersync.connector.http.JsonApi.encode;

import java.util.List;
import java.util.Map;
import org.trackersync.connector.Account;
import org.trackersync.connector.SshKey;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.Values;
import org.trackersync.protocol.Json;

/** The SSH keys of Gitea's users. */
record GiteaKeys(GiteaApi api) {

  List<SshKey> of(Account account) {
    return api.list(
        "/users/" + encode(account.login()) + "/keys",
        key -> new SshKey(Values.id(key.path("id")), key.path("key").asText()));
  }

  void add(Account account, String key) {
    // A user's keys need different titles.
    String title = "Keycloak " + Json.digest(key).substring(0, 8);
    Answer answer = api.send("POST", path(account), Map.of("title", title, "key", key));
    if (answer.status() == 404 && GiteaApi.isMissing(answer)) {
      throw new StepRefusedException(
          "invalid_key",
          "Gitea takes no SSH keys for this account. Check its USER_DISABLED_FEATURES and EXTERNAL_USER_DISABLE_FEATURES.");
    }
    if (!answer.isRefusal()) {
      answer.require();
    } else if (of(account).stream().noneMatch(held -> (held.text() + " ").startsWith(key + " "))) {
      throw new StepRefusedException(
          "invalid_key",
          "Gitea refused the SSH key: %s. A key must be strong enough for Gitea, and nobody else's there."
              .formatted(answer.explanation()));
    }
  }

  void remove(Account account, SshKey key) {
    Answer answer = api.send("DELETE", path(account) + "/" + encode(key.id()), null);
    if (answer.status() != 404 || !GiteaApi.isMissing(answer)) {
      answer.require();
    }
  }

  private static String path(Account account) {
    return "/admin/users/" + encode(account.login()) + "/keys";
  }
}
