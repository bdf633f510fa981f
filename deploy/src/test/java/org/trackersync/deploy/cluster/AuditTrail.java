package org.trackersync.deploy.cluster;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Set;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.harness.TestEnvironment;

/** Reads a site's audit events in Redmine, each once. */
public final class AuditTrail {
  private static final Set<String> ACCESS = Set.of("project_role", "group", "admin", "lock");

  /**
   * One audit event.
   *
   * @param reason for a change, its action and kind, such as {@code add_project_role}
   * @param source what brought a change: {@code push}, {@code sign_in} or {@code refresh}
   */
  public record Event(String event, String login, String reason, String detail, String source) {
    boolean changesAccess() {
      return event.equals("access_change") && ACCESS.contains(kind());
    }

    Change toChange() {
      Access access =
          switch (kind()) {
            case "lock" -> Access.UNLOCKED;
            case "admin" -> Access.ADMIN;
            case "group" -> Access.group(detail);
            case "project_role" -> Access.projectRole(detail);
            default -> throw new IllegalArgumentException(toString());
          };
      boolean granted = reason.startsWith(kind().equals("lock") ? "remove_" : "add_");
      return new Change(login, access, granted, source);
    }

    String kind() {
      return reason.substring(reason.indexOf('_') + 1);
    }

    @Override
    public String toString() {
      return "%s %s by %s".formatted(reason, detail, source).replace("  ", " ");
    }
  }

  private final TestEnvironment site;
  private long lastId;

  /** Starts after the events that are there already. */
  public AuditTrail(TestEnvironment site) {
    this.site = site;
    newEvents();
  }

  /** The changes to roles, groups, the administrator flag and locks since the last read. */
  public List<Event> newAccessChanges() {
    return newEvents().stream().filter(Event::changesAccess).toList();
  }

  List<Event> newEvents() {
    JsonNode rows =
        site.redmine()
            .ruby(Disk.resource(AuditTrail.class, "audit_events.rb"), site.name(), lastId);
    rows.forEach(row -> lastId = row.path("id").asLong());
    return rows.valueStream()
        .map(
            row ->
                new Event(
                    row.path("event").asText(),
                    row.path("login").asText(""),
                    row.path("reason").asText(""),
                    row.path("detail").asText(""),
                    row.path("source").asText("")))
        .toList();
  }
}
