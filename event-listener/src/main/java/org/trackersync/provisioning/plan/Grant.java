package org.trackersync.provisioning.plan;

import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Group;
import org.trackersync.protocol.Change;
import org.trackersync.protocol.LowerCaseJsonEnum;

/**
 * Something that sync can give an account and take back. A lock counts as one.
 *
 * @param value the entitlement for a membership, the key itself for a key, and otherwise empty
 * @param group only for a membership
 * @param unanswered whether the call that adds it has had no answer, and so may yet take effect
 */
public record Grant(Kind kind, String value, @Nullable Group group, boolean unanswered) {
  public static final Grant ADMIN = new Grant(Kind.ADMIN, "", null, false);
  public static final Grant LOCK = new Grant(Kind.LOCK, "", null, false);

  /** The codes are the kinds of {@link Change}. */
  public enum Kind implements LowerCaseJsonEnum {
    PROJECT_ROLE,
    GROUP,
    ADMIN,
    LOCK,
    SSH_KEY
  }

  public static Grant membership(Kind kind, String value, Group group) {
    return new Grant(kind, value, group, false);
  }

  public static Grant sshKey(String key) {
    return new Grant(Kind.SSH_KEY, key, null, false);
  }

  /** Equal for the same thing in the tracker, even after a group is renamed. */
  public String id() {
    return group == null ? kind.code() + " " + value : "member " + group.id();
  }

  public Grant withUnanswered(boolean noAnswer) {
    return new Grant(kind, value, group, noAnswer);
  }

  public Change change(String action) {
    return new Change(
        action,
        kind.code(),
        switch (kind) {
          case PROJECT_ROLE, GROUP -> value;
          case SSH_KEY -> SshKeys.fingerprint(value);
          case ADMIN, LOCK -> null;
        });
  }
}
