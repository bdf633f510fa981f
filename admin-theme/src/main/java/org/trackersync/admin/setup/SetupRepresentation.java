package org.trackersync.admin.setup;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.trackersync.entitlement.AdminRule;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.entitlement.ProjectRolesRule;
import org.trackersync.entitlement.Rule;
import org.trackersync.mapper.AdminMapper;
import org.trackersync.mapper.GroupsMapper;
import org.trackersync.mapper.ProjectRolesMapper;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.service.TrackerService;

/**
 * What to enter in Redmine.
 *
 * @param url Redmine's address; with {@code provider}, absent if the sync URL is not a Redmine's
 * @param clientSecret absent unless the caller may manage the client
 * @param environment the same values, and any that differ from the plugin's defaults
 * @param text the set-up text: {@code environment} as lines for Redmine's form, a shell or an env
 *     file
 * @param migration whether Redmine had accounts before it was connected
 */
public record SetupRepresentation(
    String kind,
    @Nullable String url,
    @Nullable String provider,
    String issuer,
    String clientId,
    @Nullable String clientSecret,
    Map<String, String> environment,
    String text,
    boolean migration) {
  private static final String PREFIX = "REDMINE_OIDC_";
  private static final String MIGRATION_ATTRIBUTE = "tracker.migration";
  private static final Pattern PLAIN = Pattern.compile("[\\w@%+=:,./-]+");
  private static final Pattern SPECIAL_IN_DOUBLE_QUOTES = Pattern.compile("[\"$`\\\\!]");
  private static final Map<String, String> CLAIM_OPTIONS =
      Map.of(
          ProjectRolesMapper.ID,
          "PROJECT_ROLES_CLAIM",
          GroupsMapper.ID,
          "GROUPS_CLAIM",
          AdminMapper.ID,
          "ADMIN_CLAIM");

  public static SetupRepresentation of(TrackerService tracker, String issuer, boolean withSecret) {
    ClientModel client = tracker.client();
    Optional<RedmineAddress> redmine = RedmineAddress.ofSync(tracker.status().address());
    String secret = withSecret && !client.isPublicClient() ? client.getSecret() : null;

    Map<String, String> environment = new LinkedHashMap<>();
    redmine.ifPresent(address -> environment.put(PREFIX + "NAME", address.provider()));
    environment.put(PREFIX + "ISSUER", issuer);
    environment.put(PREFIX + "CLIENT_ID", client.getClientId());
    if (secret != null) {
      environment.put(PREFIX + "CLIENT_SECRET", secret);
    }
    environment.put(PREFIX + "PROVISIONING", "active");
    boolean migration = Boolean.parseBoolean(client.getAttribute(MIGRATION_ATTRIBUTE));
    if (migration) {
      environment.put(PREFIX + "MIGRATION", "true");
    }
    for (Rule rule : tracker.claims().rules()) {
      if (rule instanceof AdminRule) {
        environment.put(PREFIX + "MANAGE_ADMIN", "true");
      } else if (rule instanceof ProjectRolesRule roles
          && !roles.format().separator().equals(".")) {
        environment.putIfAbsent(PREFIX + "ROLE_SEPARATOR", roles.format().separator());
      }
    }
    for (ProtocolMapperModel mapper : tracker.mappers()) {
      String option = CLAIM_OPTIONS.get(mapper.getProtocolMapper());
      String claim = mapper.getConfig().get(OIDCAttributeMapperHelper.TOKEN_CLAIM_NAME);
      if (option != null && claim != null && !claim.isBlank()) {
        environment.putIfAbsent(PREFIX + option, NameNormalizer.trim(claim));
      }
    }
    return new SetupRepresentation(
        TrackerKind.REDMINE.id(),
        redmine.map(RedmineAddress::root).orElse(null),
        redmine.map(RedmineAddress::provider).orElse(null),
        issuer,
        client.getClientId(),
        secret,
        environment,
        environment.entrySet().stream()
            .map(variable -> variable.getKey() + "=" + quote(variable.getValue()))
            .collect(Collectors.joining("\n")),
        migration);
  }

  /** Remembers whether the set-up text is to turn on Redmine's option {@code migration}. */
  public static void setMigration(ClientModel client, boolean migration) {
    if (migration) {
      client.setAttribute(MIGRATION_ATTRIBUTE, "true");
    } else if (client.getAttribute(MIGRATION_ATTRIBUTE) != null) {
      client.removeAttribute(MIGRATION_ATTRIBUTE);
    }
  }

  /** For a shell. Redmine and env files read one pair of quotes, so escaping is the last resort. */
  static String quote(String value) {
    if (PLAIN.matcher(value).matches()) {
      return value;
    }
    return value.contains("'") && !SPECIAL_IN_DOUBLE_QUOTES.matcher(value).find()
        ? '"' + value + '"'
        : "'" + value.replace("'", "'\\''") + "'";
  }
}
