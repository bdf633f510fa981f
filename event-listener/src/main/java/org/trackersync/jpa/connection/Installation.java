package org.trackersync.jpa.connection;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The Keycloak that may write to a tracker.
 *
 * @param url its public address, which is its issuer without the realm
 * @param databases digests of the addresses at which its nodes reach the database
 * @param refusal why a process found that it is not this Keycloak; it stands until a takeover
 * @param generation grows with use, so that a restored database shows a lower one
 */
public record Installation(
    String url,
    List<String> databases,
    Confirmation confirmation,
    @Nullable Refusal refusal,
    long generation) {

  /** What to expect when a process asks at the public address whether it is known there. */
  public enum Confirmation {
    /** No answer has ever come, so none is needed. But a "no" counts. */
    OPTIONAL,
    /** A "yes" has come before, so each new process needs one. */
    REQUIRED,
    /** After a takeover, the address may lead to the replaced Keycloak for a while. */
    WAIVED
  }

  public enum Refusal {
    IMPORTED,
    OTHER_DATABASE,
    OTHER_URL,
    OTHER_KEYCLOAK_AT_URL,
    OLDER_DATABASE
  }

  public Installation with(Confirmation changed) {
    return new Installation(url, databases, changed, refusal, generation);
  }

  public Installation refused(Refusal reason) {
    return new Installation(url, databases, confirmation, reason, generation);
  }

  public Installation advanced() {
    return new Installation(url, databases, confirmation, refusal, generation + 1);
  }
}
