package org.trackersync.mapper;

import java.net.IDN;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.utils.KeycloakModelUtils;
import org.trackersync.entitlement.AdminRule;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.GroupPaths;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.entitlement.ProjectNames;

/** Emits the administrator flag. */
public final class AdminMapper extends RuleMapper<AdminRule> {
  public static final String ID = "tracker-admin-mapper";

  private static final Pattern DOMAIN = Pattern.compile("[a-z0-9-]+(\\.[a-z0-9-]+)++");
  private static final Pattern DOMAIN_SEPARATORS = Pattern.compile("[,;\\s]+");

  private static final Setting CLIENT_ROLES =
      Setting.rows(
              "admin.client.roles",
              "Client roles",
              "Users with one of these client roles are administrators. If Client roles, Realm roles, Group paths and Email domains are all empty, the client role admin is used.")
          .orElse("admin");
  private static final Setting CLIENT =
      Setting.text(
          "admin.client",
          "Client of those roles",
          "The Client ID of the client that defines the roles under Client roles. Leave empty for this client.");
  private static final Setting REALM_ROLES =
      Setting.rows(
          "admin.realm.roles",
          "Realm roles",
          "Users with one of these realm roles are administrators.");
  private static final Setting GROUPS =
      Setting.rows(
          "admin.groups",
          "Group paths",
          "Members of these groups and their subgroups are administrators. Write full paths, such as /staff/it.");
  private static final Setting DOMAINS =
      Setting.rows(
          "admin.email.domains",
          "Email domains",
          "Everyone with a verified email at exactly one of these domains is an administrator. Subdomains do not count.");

  public AdminMapper() {
    super("tracker_admin", CLIENT_ROLES, CLIENT, REALM_ROLES, GROUPS, DOMAINS);
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getDisplayType() {
    return "Tracker administrator";
  }

  @Override
  public String getHelpText() {
    return "Says whether the user is an administrator of the tracker, based on roles, groups or the domain of a verified email.";
  }

  @Override
  boolean defaultApplies(Setting setting, Map<String, String> config) {
    return !setting.equals(CLIENT_ROLES)
        || Stream.of(REALM_ROLES, GROUPS, DOMAINS).noneMatch(other -> other.isSet(config));
  }

  @Override
  Entitlement.Kind kind() {
    return Entitlement.Kind.ADMIN;
  }

  @Override
  AdminRule parse(Map<String, String> config, ProjectNames names) {
    boolean hasClientRoles = CLIENT_ROLES.isSet(config) || defaultApplies(CLIENT_ROLES, config);
    return new AdminRule(
        new AdminRule.Sources(
            CLIENT.read(config),
            hasClientRoles ? Set.copyOf(CLIENT_ROLES.readRows(config)) : Set.of(),
            Set.copyOf(REALM_ROLES.readRows(config)),
            GROUPS.readRows(
                config,
                rows -> rows.stream().map(AdminMapper::groupPath).collect(Collectors.toSet())),
            DOMAINS.readRows(config, AdminMapper::domains)));
  }

  private static List<String> groupPath(String path) {
    List<String> names = GroupPaths.split(path);
    if (names.isEmpty()) {
      throw new InvalidSettingException(
          "\"%s\" names no group. Write a path such as /staff/it.".formatted(path));
    }
    return names;
  }

  private static Set<String> domains(List<String> rows) {
    return rows.stream()
        .flatMap(DOMAIN_SEPARATORS::splitAsStream)
        .filter(text -> !text.isEmpty())
        .map(AdminMapper::asciiDomain)
        .flatMap(ascii -> Stream.of(ascii, IDN.toUnicode(ascii)))
        .collect(Collectors.toSet());
  }

  private static String asciiDomain(String text) {
    String domain = NameNormalizer.normalize(text.startsWith("@") ? text.substring(1) : text);
    String ascii;
    try {
      ascii = IDN.toASCII(domain);
    } catch (IllegalArgumentException e) {
      ascii = "";
    }
    // The JDK's IDNA 2003 turns straße.de into strasse.de, which someone else may own.
    boolean same = ascii.equals(domain) || IDN.toUnicode(ascii).equals(domain);
    if (!same || !DOMAIN.matcher(ascii).matches()) {
      throw new InvalidSettingException(
          "\"%s\" is not a domain. Write it exactly, as in example.org, with no wildcard."
              .formatted(text));
    }
    return ascii;
  }

  /**
   * Checks that the roles and groups exist. Names must match exactly, so a typo would otherwise
   * grant nothing without any error.
   */
  @Override
  void check(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      Map<String, String> config) {
    AdminRule.Sources sources = parse(config, projectNames(container)).sources();
    Object owner =
        sources.client().isEmpty() ? container : existingClient(realm, CLIENT, sources.client());
    for (String name : sources.clientRoles()) {
      // The form starts with the default role, which need not exist yet.
      if (owner instanceof ClientModel client
          && !name.equals(CLIENT_ROLES.fallback())
          && client.getRole(name) == null) {
        throw missing(CLIENT_ROLES, "role of " + client.getClientId(), name);
      }
    }
    for (String name : sources.realmRoles()) {
      if (realm.getRole(name) == null) {
        throw missing(REALM_ROLES, "realm role", name);
      }
    }
    for (List<String> path : sources.groupPaths()) {
      if (KeycloakModelUtils.findGroupByPath(session, realm, path.toArray(String[]::new)) == null) {
        throw missing(GROUPS, "group", GroupPaths.join(path));
      }
    }
  }

  private static InvalidSettingException missing(Setting setting, String what, String name) {
    return setting.invalid(
        "\"%s\" is not a %s. Check the spelling and the case, or create it first."
            .formatted(name, what));
  }
}
