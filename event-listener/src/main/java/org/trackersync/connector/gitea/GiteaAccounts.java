package org.trackersync.connector.gitea;

import static org.trackersync.connector.http.JsonApi.encode;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Profile;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.http.Pages.Page;
import org.trackersync.connector.http.Values;
import org.trackersync.protocol.DeliveryException;

/**
 * Gitea's users. A sign-in through an authentication source lands in the account that has that
 * source, and the subject as its login name.
 */
record GiteaAccounts(GiteaApi api, @Nullable Long sourceId) {
  private static final int MAX_FULL_NAME = 100;
  private static final int MAX_SIMILAR_EMAILS = 1_000;

  static Profile fit(Profile profile) {
    String name = profile.fullName();
    if (name.codePointCount(0, name.length()) <= MAX_FULL_NAME) {
      return profile;
    }
    String start = name.substring(0, name.offsetByCodePoints(0, MAX_FULL_NAME));
    return new Profile(profile.login(), profile.email(), start, null);
  }

  Optional<Account> byId(String id, String lastLogin) {
    return byLogin(lastLogin).filter(found -> found.id().equals(id)).or(() -> search(id));
  }

  List<Account> lookUp(String subject, Profile profile) {
    List<Account> found =
        new ArrayList<>(
            api.list(
                "/admin/users?source_id=" + requireSource() + "&login_name=" + encode(subject),
                this::account));
    found.removeIf(account -> !subject.equals(account.subject()));
    if (found.isEmpty()) {
      // An organisation looks like a user by its name, but the search leaves it out.
      byLogin(profile.login()).flatMap(named -> search(named.id())).ifPresent(found::add);
      byEmail(profile.email()).ifPresent(found::add);
    }
    return found.stream().distinct().toList();
  }

  /** Without the source, every account would seem to be nobody's. */
  List<Account> all() {
    requireSource();
    return api.list("/admin/users", this::account);
  }

  Account create(String subject, Profile profile) {
    String email = profile.email();
    if (email == null || email.isBlank()) {
      throw new StepRefusedException(
          "invalid_profile", "Gitea needs an email address. Give the user one in Keycloak.");
    }
    Map<String, Object> user =
        Map.of(
            "username",
            profile.login(),
            "email",
            email,
            "full_name",
            profile.fullName(),
            "source_id",
            requireSource(),
            "login_name",
            subject,
            "must_change_password",
            false);
    return result(api.send("POST", "/admin/users", user));
  }

  Account link(Account account, String subject) {
    return patch(account, Map.of("source_id", requireSource(), "login_name", subject));
  }

  /** Gitea refuses to rename an account that belongs to an authentication source. */
  Account update(Account account, Profile profile) {
    Map<String, Object> changes = new HashMap<>(Map.of("full_name", profile.fullName()));
    String email = profile.email();
    if (email != null && !email.equalsIgnoreCase(account.profile().email())) {
      changes.put("email", email);
    }
    return edit(account, changes);
  }

  /** Gitea wants the login name in every edit, and Forgejo wants the source with it. */
  Account edit(Account account, Map<String, Object> changes) {
    Map<String, Object> body = new HashMap<>(changes);
    if (account.subject() != null) {
      body.put("source_id", requireSource());
      body.put("login_name", account.subject());
    } else {
      JsonNode user = api.get("/users/" + encode(account.login()));
      body.put("source_id", user.path("source_id").asLong());
      body.put(
          "login_name",
          Objects.requireNonNullElse(Values.text(user.path("login_name")), account.login()));
    }
    return patch(account, body);
  }

  long requireSource() {
    if (sourceId == null) {
      throw DeliveryException.providerMissing(
          "Gitea's authentication source is not known yet. Add it with the command on the Setup tab, and enter its id there.",
          Duration.ZERO);
    }
    return sourceId;
  }

  private Optional<Account> byLogin(String login) {
    return GiteaApi.isName(login)
        ? api.find("/users/" + login)
            // The path /users/search gives something else.
            .filter(user -> user.has("login"))
            .map(this::account)
        : Optional.empty();
  }

  private Optional<Account> byEmail(@Nullable String email) {
    if (email == null || email.isBlank()) {
      return Optional.empty();
    }
    // This finds every address that contains the text.
    Page page = api.firstPage("/admin/emails/search?q=" + encode(email));
    int seen = 0;
    while (!page.items().isEmpty() && seen < MAX_SIMILAR_EMAILS) {
      for (JsonNode found : page.items()) {
        if (found.path("email").asText().equalsIgnoreCase(email)) {
          return byLogin(found.path("username").asText());
        }
      }
      seen += page.items().size();
      if (Long.valueOf(seen).equals(page.total())) {
        break;
      }
      page = Objects.requireNonNull(page.next()).fetch();
    }
    return Optional.empty();
  }

  /** The search is missing where the page of users is turned off. */
  private Optional<Account> search(String id) {
    List<Account> found = new ArrayList<>();
    api.find("/users/search?uid=" + encode(id))
        .filter(result -> result.path("data").isArray())
        .ifPresentOrElse(
            result -> result.path("data").forEach(user -> found.add(account(user))),
            () -> found.addAll(all()));
    return found.stream().filter(account -> account.id().equals(id)).findFirst();
  }

  private Account patch(Account account, Map<String, Object> body) {
    Answer answer = api.send("PATCH", "/admin/users/" + encode(account.login()), body);
    if (GiteaApi.isMissing(answer)) {
      throw new DeliveryException(
          DeliveryException.Reason.TRACKER,
          "The account %s has just been renamed or deleted. It will be read again."
              .formatted(account.login()));
    }
    return result(answer);
  }

  /** Gitea has no error codes, but these messages are never translated. */
  private Account result(Answer answer) {
    String why = answer.explanation();
    if (!answer.isSuccess() && why.startsWith("login source does not exist")) {
      throw DeliveryException.providerMissing(
          "Gitea has no authentication source with the id %d. Add it with the command on the Setup tab, or correct the id."
              .formatted(sourceId),
          Duration.ZERO);
    }
    if (answer.isRefusal()) {
      throw refusal(why);
    }
    return account(GiteaApi.object(answer));
  }

  private static StepRefusedException refusal(String why) {
    if (why.startsWith("user already exists")) {
      return new StepRefusedException(
          "login_taken",
          "An account or an organisation in Gitea has this name. Link the account, or rename one of the two.");
    }
    if (why.startsWith("e-mail already in use")) {
      return new StepRefusedException(
          "address_taken",
          "Another account in Gitea has this email address. Link that account, or change one of the two addresses.");
    }
    if (why.startsWith("[Username]") || why.startsWith("name ")) {
      return new StepRefusedException(
          "invalid_profile",
          "Gitea does not allow this user name (%s). It takes up to 40 ASCII letters and digits, with single dots, hyphens or underscores between them, and reserves some names. Rename the user in Keycloak, or create an account in Gitea and link it."
              .formatted(why));
    }
    return new StepRefusedException(
        "invalid_profile",
        "Gitea refused the profile (%s). Correct it in Keycloak.".formatted(why));
  }

  private Account account(JsonNode user) {
    boolean ours = sourceId != null && user.path("source_id").asLong() == sourceId;
    return new Account(
        Values.id(user.path("id")),
        ours ? Values.text(user.path("login_name")) : null,
        new Profile(
            Values.id(user.path("login")),
            Values.text(user.path("email")),
            Values.text(user.path("full_name")),
            null),
        user.path("prohibit_login").asBoolean(),
        user.path("is_admin").asBoolean());
  }
}
