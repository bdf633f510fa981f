package org.trackersync.connector.scim;

import static org.trackersync.connector.http.JsonApi.encode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Profile;
import org.trackersync.connector.StepRefusedException;
import org.trackersync.connector.http.Answer;
import org.trackersync.connector.scim.ScimProduct.Trait;
import org.trackersync.protocol.DeliveryException;

/** The endpoint {@code /Users}. */
record ScimUsers(ScimApi api) {
  private static final String ALL = "/Users?";

  static String path(String id) {
    return "/Users/" + encode(id);
  }

  Optional<Account> byId(String id) {
    return api.find(path(id)).map(UserResource::toAccount);
  }

  List<Account> all() {
    return api.list(ALL, UserResource::toAccount);
  }

  List<Account> lookUp(String subject, Profile profile) {
    String email = profile.email();
    return candidates(subject, profile).stream()
        .filter(
            account ->
                subject.equals(account.subject())
                    || (!profile.login().isEmpty()
                        && profile.login().equalsIgnoreCase(account.login()))
                    || (email != null && email.equalsIgnoreCase(account.profile().email())))
        .distinct()
        .toList();
  }

  Account create(String subject, Profile profile) {
    Answer answer =
        api.create("/Users", UserResource.create(subject, profile, api.has(Trait.DISPLAY_NAME)));
    return UserResource.toAccount(ScimApi.resource(accepted(answer, Set.of("userName"))));
  }

  Account link(Account account, String subject) {
    return change(account, Map.of("externalId", TextNode.valueOf(subject)))
        .orElseThrow(() -> gone(account));
  }

  Account update(Account account, Profile profile) {
    String email = profile.email();
    // A new address replaces the whole list, so the user's other addresses must be read.
    JsonNode user =
        email == null || email.equalsIgnoreCase(account.profile().email())
            ? UserResource.create("", account.profile(), /* withDisplayName= */ false)
            : api.find(path(account.id())).orElseThrow(() -> gone(account));
    var changes = UserResource.changes(user, profile, api.has(Trait.DISPLAY_NAME));
    return changes.isEmpty() ? account : change(account, changes).orElseThrow(() -> gone(account));
  }

  Account setLocked(Account account, boolean locked) {
    Optional<Account> result = change(account, Map.of("active", BooleanNode.valueOf(!locked)));
    if (result.isEmpty() && locked) {
      // Some applications hide a user who is not active.
      return new Account(account.id(), account.subject(), account.profile(), true, false);
    }
    if (result.orElseThrow(() -> gone(account)).locked() != locked) {
      throw new StepRefusedException(
          "lock_ignored",
          "The application accepted a change of \"active\", but did not apply it. Change the account there.");
    }
    return result.get();
  }

  void delete(Account account) {
    Answer answer = api.delete(path(account.id()));
    if (!api.isMissing(answer)) {
      accepted(answer, Set.of());
    }
  }

  /**
   * Without a filter for the subject or the login, every user is read. The email is not worth that.
   */
  private List<Account> candidates(String subject, Profile profile) {
    List<String> essential = new ArrayList<>(List.of(ScimApi.equalTo("externalId", subject)));
    if (!profile.login().isEmpty()) {
      essential.add(ScimApi.equalTo("userName", profile.login()));
    }
    Optional<String> byEmail =
        Optional.ofNullable(profile.email())
            .filter(email -> !api.has(Trait.NO_EMAIL_FILTER))
            .map(email -> ScimApi.equalTo("emails.value", email));
    if (api.has(Trait.OR_FILTERS)) {
      byEmail.ifPresent(essential::add);
      return search(String.join(" or ", essential)).orElseGet(this::all);
    }
    List<Account> found = new ArrayList<>();
    for (String filter : essential) {
      Optional<List<Account>> matches = search(filter);
      if (matches.isEmpty()) {
        return all();
      }
      found.addAll(matches.get());
    }
    byEmail.flatMap(this::search).ifPresent(found::addAll);
    return found;
  }

  private Optional<List<Account>> search(String filter) {
    return api.search(ALL, filter, UserResource::toAccount);
  }

  /** The user afterwards; empty if gone. A null value removes the attribute. */
  private Optional<Account> change(
      Account account, Map<String, ? extends @Nullable JsonNode> values) {
    List<Map<String, Object>> operations = new ArrayList<>();
    values.forEach(
        (path, value) ->
            operations.add(
                value == null
                    ? Map.of("op", "remove", "path", path)
                    : Map.of("op", "replace", "path", path, "value", value)));
    Answer answer =
        api.change(
            path(account.id()),
            operations,
            user -> values.forEach((path, value) -> Attributes.set(user, path, value)));
    if (api.isMissing(answer)) {
      return Optional.empty();
    }
    // The answer to a PATCH may have no body.
    JsonNode user = accepted(answer, values.keySet()).json();
    return user.has("id")
        ? Optional.of(UserResource.toAccount(user))
        : ScimApi.afterChange(() -> byId(account.id()));
  }

  private static Answer accepted(Answer answer, Set<String> written) {
    if (answer.isRefusal()) {
      boolean taken =
          answer.status() == 409 || answer.json().path("scimType").asText().equals("uniqueness");
      String why = answer.explanation().toLowerCase(Locale.ROOT);
      boolean ofEmail =
          written.contains("userName")
              ? why.contains("mail") && !why.contains("username")
              : written.contains("emails");
      throw new StepRefusedException(
          taken ? (ofEmail ? "address_taken" : "login_taken") : "invalid_profile",
          "The application refused %s.".formatted(answer.summary()));
    }
    answer.require();
    return answer;
  }

  private static DeliveryException gone(Account account) {
    return new DeliveryException(
        DeliveryException.Reason.TRACKER,
        "The account %s has just been deleted. It will be looked up again."
            .formatted(account.login()));
  }
}
