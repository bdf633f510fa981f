package org.trackersync.protocol;

import java.util.List;
import java.util.Objects;

/**
 * What can be granted in a tracker, and which claims it is set to apply.
 *
 * @param roleIds parallel to {@code roles}; empty if the tracker cannot find a role by its id
 * @param groupIds the same for {@code groups}
 * @param createsMissing whether a project, role or group that is not listed is made when needed
 */
public record Catalog(
    List<Project> projects,
    List<String> roles,
    List<String> groups,
    List<Long> roleIds,
    List<Long> groupIds,
    Manages manages,
    boolean createsMissing) {

  public Catalog {
    projects = Json.orEmpty(projects);
    roles = Json.orEmpty(roles);
    groups = Json.orEmpty(groups);
    roleIds = Json.orEmpty(roleIds);
    groupIds = Json.orEmpty(groupIds);
    Objects.requireNonNull(manages, "manages");
  }

  public record Project(String identifier, String name) {}

  public record Manages(boolean projectRoles, boolean groups, boolean admin, boolean accounts) {}
}
