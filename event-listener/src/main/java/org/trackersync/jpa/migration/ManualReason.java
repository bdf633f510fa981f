package org.trackersync.jpa.migration;

import org.trackersync.protocol.LowerCaseJsonEnum;

/** Why a grant stays manual. */
public enum ManualReason implements LowerCaseJsonEnum {
  ACCOUNT_NOT_LINKED("The account is not linked."),
  ADMINISTRATOR("The administrator flag is never imported, so that the tracker keeps a way in."),
  USER_DISABLED("The user is disabled in Keycloak, and the account is locked."),
  NOT_MANAGED("Redmine's provider is set not to manage this kind of grant."),
  NO_MAPPER("No mapper of the client can express it."),
  WOULD_GRANT_MORE("The Keycloak role or group for it would grant something else too."),
  NOT_GRANTED(
      "Keycloak does not grant it. Run the import, or grant it where the user's roles and groups are kept.");

  private final String message;

  ManualReason(String message) {
    this.message = message;
  }

  public String message() {
    return message;
  }
}
