package org.trackersync.mapper;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.RealmModel;
import org.trackersync.entitlement.Aliases;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.PathTemplate;
import org.trackersync.entitlement.ProjectNames;
import org.trackersync.entitlement.ProjectRoleFormat;
import org.trackersync.entitlement.ProjectRolesRule;

/** Emits a user's roles in projects, as {@code project.role}. */
public final class ProjectRolesMapper extends RuleMapper<ProjectRolesRule> {
  public static final String ID = "tracker-project-roles-mapper";

  private static final Setting OWN_CLIENT =
      Setting.toggle(
          "from.client.roles",
          "From this client's roles",
          "Read the client's own roles, named like acme.developer. In a client scope, this means the client that asks for the token.",
          true);
  private static final Setting OTHER_CLIENTS =
      Setting.rows(
          "from.other.clients",
          "From other clients' roles",
          "The Client IDs of other clients whose roles are named like acme.developer.");
  private static final Setting REALM_PREFIX =
      Setting.text(
          "from.realm.roles.prefix",
          "From realm roles with prefix",
          "With redmine- here, the realm role redmine-acme.developer gives acme.developer. Leave empty to read no realm roles.");
  private static final Setting GROUP_PATHS =
      Setting.toggle(
          "from.group.paths",
          "From group paths",
          "Read the project and the role from the path of each group that the user is in, directly or through a subgroup.",
          true);
  private static final Setting TEMPLATES =
      Setting.rows(
              "group.path.templates",
              "Group path templates",
              "Each contains {project} and {role} once, on different levels. A level that is * matches any group.")
          .orElse("/projects/{project}/{role}");
  private static final Setting GROUP_ATTRIBUTE =
      Setting.text(
          "from.group.attribute",
          "From group attribute",
          "An attribute of the user's groups or their parents, with values like acme.developer.");
  private static final Setting ORGANIZATION_ROLES =
      Setting.rows(
          "from.organizations.roles",
          "Roles for organization members",
          "Members of an organization get these roles in the project whose identifier is the organization's alias.");
  private static final Setting USER_ATTRIBUTE =
      Setting.text(
          "from.user.attribute",
          "From user attribute",
          "A user attribute with values like acme.developer. It is used only if users cannot edit it themselves.");
  private static final Setting SEPARATOR =
      Setting.text(
              "separator",
              "Separator",
              "The text between the project and the role, in Keycloak and in the claim. For Redmine, Separator there must be the same.")
          .orElse(".");
  private static final Setting STRIP_PREFIX =
      Setting.text(
          "strip.prefix",
          "Prefix to strip",
          "Removed from the start of role names and attribute values that have it.");
  private static final Setting PROJECT_ALIASES =
      Setting.rows(
          "project.aliases",
          "Project aliases",
          "One in each row, the name in Keycloak first, as in website=www.");
  private static final Setting ROLE_ALIASES =
      Setting.rows(
          "role.aliases",
          "Role aliases",
          "One in each row, the name in Keycloak first, as in dev=Entwickler.");

  public ProjectRolesMapper() {
    super(
        "project_roles",
        OWN_CLIENT,
        OTHER_CLIENTS,
        REALM_PREFIX,
        GROUP_PATHS,
        TEMPLATES,
        GROUP_ATTRIBUTE,
        ORGANIZATION_ROLES,
        USER_ATTRIBUTE,
        SEPARATOR,
        STRIP_PREFIX,
        PROJECT_ALIASES,
        ROLE_ALIASES);
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getDisplayType() {
    return "Tracker project roles";
  }

  @Override
  public String getHelpText() {
    return "Lists the user's roles in the tracker's projects, such as acme.developer, from roles, groups, organizations and attributes.";
  }

  @Override
  Entitlement.Kind kind() {
    return Entitlement.Kind.PROJECT_ROLE;
  }

  @Override
  ProjectRolesRule parse(Map<String, String> config, ProjectNames names) {
    List<PathTemplate> templates =
        TEMPLATES.readRows(config, rows -> rows.stream().map(PathTemplate::parse).toList());
    return new ProjectRolesRule(
        new ProjectRolesRule.Sources(
            OWN_CLIENT.isOn(config),
            Set.copyOf(OTHER_CLIENTS.readRows(config)),
            REALM_PREFIX.read(config),
            GROUP_PATHS.isOn(config) ? templates : List.of(),
            GROUP_ATTRIBUTE.read(config),
            ORGANIZATION_ROLES.readRows(config),
            USER_ATTRIBUTE.read(config)),
        new ProjectRoleFormat(
            SEPARATOR.read(config, ProjectRoleFormat::checkSeparator),
            STRIP_PREFIX.read(config),
            PROJECT_ALIASES.readRows(config, rows -> Aliases.ofProjects(rows, names)),
            ROLE_ALIASES.readRows(config, Aliases::ofRoles)));
  }

  @Override
  void check(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      Map<String, String> config) {
    ProjectRolesRule rule = parse(config, projectNames(container));
    rule.sources()
        .otherClients()
        .forEach(clientId -> existingClient(realm, OTHER_CLIENTS, clientId));
    if (rule.needsOrganizations() && !realm.isOrganizationsEnabled()) {
      throw ORGANIZATION_ROLES.invalid(
          "Organizations are off in this realm. Turn them on in Realm settings first.");
    }
    if (!EditableAttributes.among(session, realm, rule.userAttributes()).isEmpty()) {
      throw USER_ATTRIBUTE.invalid(
          ("Users can edit \"%s\" themselves, and so could grant themselves any role. "
                  + "Use an attribute that the user profile lets only administrators edit.")
              .formatted(rule.sources().userAttribute()));
    }
  }
}
