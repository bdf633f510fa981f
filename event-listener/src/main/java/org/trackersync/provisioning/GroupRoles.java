package org.trackersync.provisioning;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.trackersync.connector.Capabilities;
import org.trackersync.connector.Group;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.protocol.Catalog;
import org.trackersync.reader.TrackerSettings;

/** Reads a tracker's groups as the projects, roles and groups that the Trackers page shows. */
record GroupRoles(String separator) {
  /**
   * What a group stands for, in lower case.
   *
   * @param project null for a tracker group
   */
  record Name(@Nullable String project, String name) {}

  static GroupRoles of(Provisioner tracker) {
    Links links = tracker.links();
    return new GroupRoles(
        links
            .transactions()
            .callReadOnly(
                session ->
                    TrackerSettings.read(session, tracker.realmId(), links.trackerId())
                        .claims(session)
                        .separator()));
  }

  Name name(Group group) {
    String name = NameNormalizer.normalize(group.name());
    String project = group.project();
    if (project != null) {
      return new Name(NameNormalizer.normalize(project), name);
    }
    int cut = name.indexOf(separator);
    return cut > 0 && cut + separator.length() < name.length()
        ? new Name(name.substring(0, cut), name.substring(cut + separator.length()))
        : new Name(null, name);
  }

  Catalog catalog(List<Group> all, Capabilities capabilities) {
    Map<String, Catalog.Project> projects = new TreeMap<>();
    Set<String> roles = new TreeSet<>();
    Set<String> groups = new TreeSet<>();
    for (Group group : all) {
      Name name = name(group);
      String project = name.project();
      if (project != null) {
        projects.putIfAbsent(
            project,
            new Catalog.Project(project, Objects.requireNonNullElse(group.project(), project)));
      }
      (project == null ? groups : roles).add(name.name());
    }
    return new Catalog(
        List.copyOf(projects.values()),
        List.copyOf(roles),
        List.copyOf(groups),
        roles.stream().map(Numbers::of).toList(),
        groups.stream().map(Numbers::of).toList(),
        new Catalog.Manages(
            true, capabilities.trackerGroups(), capabilities.administrators(), true),
        capabilities.createsGroups());
  }
}
