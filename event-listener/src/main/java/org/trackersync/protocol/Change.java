package org.trackersync.protocol;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Something that a tracker did to an account, or would do. A tracker may have kinds of its own. */
public record Change(
    String action, String kind, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String value) {
  private static final Set<String> GRANTS =
      Set.of("project_role", "group", "admin", "ssh_key", "account");

  public Change {
    Objects.requireNonNull(action, "action");
    Objects.requireNonNull(kind, "kind");
  }

  public boolean takesAccessAway() {
    return action.equals("remove")
        ? GRANTS.contains(kind)
        : action.equals("add") && kind.equals("lock");
  }
}
