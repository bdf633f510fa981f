package org.trackersync.connector.scim;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Account;
import org.trackersync.connector.Profile;
import org.trackersync.connector.http.Values;

/** Translates between a SCIM User (RFC 7643, 4.1) and an account. It does no I/O. */
final class UserResource {
  private static final String SCHEMA = "urn:ietf:params:scim:schemas:core:2.0:User";

  private UserResource() {}

  static Account toAccount(JsonNode user) {
    return new Account(
        Values.id(user.path("id")),
        text(user, "externalId"),
        new Profile(
            Objects.requireNonNullElse(text(user, "userName"), ""),
            mainEmail(Attributes.entries(user, "emails"))
                .map(email -> text(email, "value"))
                .orElse(null),
            text(user, "name.givenName"),
            text(user, "name.familyName")),
        Attributes.is(false, Attributes.get(user, "active")),
        /* admin= */ false);
  }

  static ObjectNode create(String subject, Profile profile, boolean withDisplayName) {
    ObjectNode user = JsonNodeFactory.instance.objectNode();
    user.putArray("schemas").add(SCHEMA);
    user.put("externalId", subject).put("active", true);
    changes(user, profile, withDisplayName)
        .forEach((path, value) -> Attributes.set(user, path, value));
    return user;
  }

  /** The paths at which the user differs from the profile, each with its new value or null. */
  static Map<String, @Nullable JsonNode> changes(
      JsonNode user, Profile profile, boolean withDisplayName) {
    Map<String, @Nullable String> wanted = new LinkedHashMap<>();
    if (!profile.login().equalsIgnoreCase(text(user, "userName"))) {
      wanted.put("userName", profile.login());
    }
    wanted.put("name.givenName", profile.firstName());
    wanted.put("name.familyName", profile.lastName());
    if (withDisplayName) {
      wanted.put(
          "displayName", profile.fullName().isEmpty() ? profile.login() : profile.fullName());
    }
    Map<String, @Nullable JsonNode> changes = new LinkedHashMap<>();
    wanted.forEach(
        (path, given) -> {
          String value = given == null || given.isEmpty() ? null : given;
          if (!Objects.equals(value, text(user, path))) {
            changes.put(path, value == null ? null : TextNode.valueOf(value));
          }
        });
    String email = profile.email();
    List<JsonNode> emails = Attributes.entries(user, "emails");
    if (email != null && mainEmail(emails).filter(main -> hasAddress(main, email)).isEmpty()) {
      changes.put("emails", withMainEmail(emails, email));
    }
    return changes;
  }

  /** Other addresses stay. */
  private static ArrayNode withMainEmail(List<JsonNode> emails, String address) {
    JsonNode main = mainEmail(emails).orElse(null);
    ArrayNode result = JsonNodeFactory.instance.arrayNode();
    result.addObject().put("value", address).put("type", "work").put("primary", true);
    emails.stream()
        .filter(other -> !other.equals(main) && !hasAddress(other, address))
        .forEach(result::add);
    return result;
  }

  private static Optional<JsonNode> mainEmail(List<JsonNode> emails) {
    return emails.stream()
        .filter(email -> Attributes.is(true, Attributes.get(email, "primary")))
        .findFirst()
        .or(() -> emails.stream().findFirst());
  }

  private static boolean hasAddress(JsonNode email, String address) {
    return address.equalsIgnoreCase(text(email, "value"));
  }

  private static @Nullable String text(JsonNode resource, String path) {
    return Values.text(Attributes.get(resource, path));
  }
}
