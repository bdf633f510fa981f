package org.trackersync.mapper;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.RealmModel;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.GroupPaths;
import org.trackersync.entitlement.GroupsRule;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.ProjectNames;

/** Emits a user's groups in the tracker. */
public final class GroupsMapper extends RuleMapper<GroupsRule> {
  public static final String ID = "tracker-groups-mapper";

  private static final Setting PARENT =
      Setting.text(
              "group.parent",
              "Parent group",
              "Include the groups at any depth below this path. / includes all groups. If empty, it is /teams, or / when Name prefix is set.")
          .orElse("/teams");
  private static final Setting PREFIX =
      Setting.text(
          "group.prefix", "Name prefix", "Include only the groups whose name starts with this.");
  private static final Setting KEEP_PREFIX =
      Setting.toggle(
          "keep.prefix",
          "Keep the prefix",
          "Keep Name prefix in the group names in the claim. Paths always keep it.",
          false);
  private static final Setting FORMAT =
      Setting.choice(
          "group.format",
          "Write groups as",
          "Below /teams, the group /teams/dev/web is web by name, dev/web by relative path and /teams/dev/web by full path.",
          List.of("name", "relative-path", "full-path"));

  public GroupsMapper() {
    super("tracker_groups", PARENT, PREFIX, KEEP_PREFIX, FORMAT);
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getDisplayType() {
    return "Tracker groups";
  }

  @Override
  public String getHelpText() {
    return "Lists the user's groups in the tracker, from the Keycloak groups below a parent group or with a name prefix.";
  }

  @Override
  boolean defaultApplies(Setting setting, Map<String, String> config) {
    return !setting.equals(PARENT) || !PREFIX.isSet(config);
  }

  @Override
  Entitlement.Kind kind() {
    return Entitlement.Kind.GROUP;
  }

  @Override
  GroupsRule parse(Map<String, String> config, ProjectNames names) {
    boolean hasParent = PARENT.isSet(config) || defaultApplies(PARENT, config);
    return new GroupsRule(
        hasParent ? PARENT.read(config, GroupsMapper::parent) : List.of(),
        PREFIX.read(config),
        KEEP_PREFIX.isOn(config),
        GroupsRule.Format.valueOf(FORMAT.read(config).replace('-', '_').toUpperCase(Locale.ROOT)));
  }

  private static List<String> parent(String path) {
    List<String> names = GroupPaths.split(path);
    if (names.contains("*")) {
      throw new InvalidSettingException(
          "\"%s\" must be a plain path, such as /teams. Every group below it is included."
              .formatted(path));
    }
    return names;
  }

  @Override
  void check(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      Map<String, String> config) {
    parse(config, projectNames(container));
  }
}
