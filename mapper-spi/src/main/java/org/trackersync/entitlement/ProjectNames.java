package org.trackersync.entitlement;

import java.util.regex.Pattern;

/** A kind of tracker's rules for what a project may be called. They apply to normalised names. */
public enum ProjectNames {
  REDMINE(RejectedValue.Reason.INVALID_PROJECT),
  GITEA(RejectedValue.Reason.INVALID_ORGANIZATION),
  ANY(RejectedValue.Reason.INVALID_NAME);

  // Older organisations may break the rules that Gitea has added since, such as no two dots in a
  // row.
  private static final Pattern ORGANIZATION = Pattern.compile("[a-z0-9][a-z0-9_.-]{0,254}");

  private final RejectedValue.Reason reason;

  ProjectNames(RejectedValue.Reason reason) {
    this.reason = reason;
  }

  public boolean accepts(String project) {
    return switch (this) {
      case REDMINE -> NameNormalizer.isProjectIdentifier(project);
      case GITEA -> ORGANIZATION.matcher(project).matches();
      case ANY -> RuleResult.isUsableName(project);
    };
  }

  /** Why a name that is not accepted gives nothing. */
  public RejectedValue.Reason reason() {
    return reason;
  }

  /** A team is looked up by the whole value. Elsewhere a value is split at its first separator. */
  boolean mayContainSeparator() {
    return this == GITEA;
  }
}
