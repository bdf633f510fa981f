package org.trackersync.entitlement;

/**
 * A value that a rule read but could not use.
 *
 * @param value as it is written in Keycloak
 */
public record RejectedValue(String value, Reason reason, GrantSource source) {
  /** Why the value was rejected. */
  public enum Reason {
    NO_SEPARATOR("It has no separator between a project and a role."),
    INVALID_PROJECT(
        "The project is not a Redmine identifier: up to 100 of a-z, 0-9, - and _, not all digits, and not \"new\"."),
    INVALID_ORGANIZATION(
        "The project is not a name that Gitea allows for an organisation: letters, digits, -, _ and ., starting with a letter or digit."),
    SEPARATOR_IN_PROJECT(
        "The project identifier contains the separator, so the tracker would split the value in the wrong place."),
    INVALID_NAME(
        "The role or group name is empty, is over 255 characters or contains a control character."),
    USER_EDITABLE("Users can edit this attribute themselves, so it grants nothing.");

    private final String message;

    Reason(String message) {
      this.message = message;
    }

    public String message() {
      return message;
    }
  }
}
