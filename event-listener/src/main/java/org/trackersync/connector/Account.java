package org.trackersync.connector;

import org.jspecify.annotations.Nullable;

/**
 * An account as the tracker has it.
 *
 * @param id never changes, and is never used again
 * @param subject the Keycloak subject that it carries: SCIM's {@code externalId}, or Gitea's login
 *     name if the account belongs to this realm's authentication source
 */
public record Account(
    String id, @Nullable String subject, Profile profile, boolean locked, boolean admin) {

  public String login() {
    return profile.login();
  }
}
