package org.trackersync.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a subject is granted, for a receiver that runs inside Keycloak and so need not parse claims.
 * A part is null if no mapper decides it. The receiver then leaves that part alone.
 *
 * @param sshKeys as they are stored in Keycloak
 */
public record Entitlements(
    @Nullable List<ProjectRole> projectRoles,
    @Nullable List<String> groups,
    @Nullable Boolean admin,
    @Nullable List<String> sshKeys) {
  /** The key under which a {@link SubjectState}'s claims hold this record. */
  public static final String CLAIM = "tracker_entitlements";

  /** The claim that a stock attribute mapper must write for {@link #sshKeys}. */
  public static final String SSH_KEYS_CLAIM = "ssh_public_keys";

  public static final Entitlements UNDECIDED = new Entitlements(null, null, null, null);

  /** A role in a project, in lower case. */
  public record ProjectRole(String project, String separator, String role) {
    public String value() {
      return project + separator + role;
    }
  }
}
