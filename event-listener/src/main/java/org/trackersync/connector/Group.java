package org.trackersync.connector;

import org.jspecify.annotations.Nullable;

/**
 * Something that an account can be a member of: a team in Gitea, a Group in SCIM.
 *
 * @param project the team's organisation; null where groups have none
 */
public record Group(String id, @Nullable String project, String name) {

  /** The claim's value that means this group, apart from letter case. */
  public String value(String separator) {
    return project == null ? name : project + separator + name;
  }
}
