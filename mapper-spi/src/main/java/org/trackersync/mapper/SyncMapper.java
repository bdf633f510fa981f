package org.trackersync.mapper;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.keycloak.Config;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.keycloak.provider.ProviderConfigProperty;
import org.keycloak.storage.StorageId;
import org.trackersync.entitlement.InvalidSettingException;

/** Makes its client a tracker that Keycloak pushes to, and dates the state in each token. */
public final class SyncMapper extends TrackerMapper {
  public static final String ID = "tracker-sync-mapper";

  /** The key of the setting that holds the tracker's address. */
  public static final String ADDRESS_KEY = "tracker.address";

  /** The key of the setting that holds the id of a {@link TrackerKind}. */
  public static final String KIND_KEY = "kind";

  private static final String DEFAULT_CLAIM = "tracker_as_of";
  private static final String ALLOW_HTTP = "allow-http";
  private static final String ALLOWED_ADDRESSES = "allowed-addresses";

  private static final Setting ADDRESS =
      Setting.text(
          ADDRESS_KEY,
          "Sync URL",
          "Where Keycloak pushes changes. For Redmine, this is its address followed by /oidc/providers/NAME/sync, where NAME is the provider's name in Redmine. Change the address of another kind of tracker on the Trackers page, which asks for its credential again.");
  private static final Setting KIND =
      Setting.choice(
          KIND_KEY,
          "Kind",
          "What the tracker is. Gitea and SCIM applications also need a credential, so connect those on the Trackers page.",
          TrackerKind.ids());

  private static final NumberSetting INTERVAL =
      new NumberSetting(
          Setting.text(
                  "reconcile.interval",
                  "Reconcile every (seconds)",
                  "How often Keycloak compares everyone with the tracker and repairs what differs. 0 turns the schedule off.")
              .orElse("300"),
          0,
          31_536_000);
  private static final NumberSetting HOLD_PERCENT =
      new NumberSetting(
          Setting.text(
                  "hold.percent",
                  "Hold removals above (%)",
                  "A reconciliation that would take access from more than this share of users waits for approval. 100 never waits.")
              .orElse("20"),
          1,
          100);
  private static final NumberSetting HOLD_MINIMUM =
      new NumberSetting(
          Setting.text(
                  "hold.minimum",
                  "Hold removals from (users)",
                  "Removals that touch fewer users than this never wait, whatever their share.")
              .orElse("10"),
          1,
          100_000_000);

  /**
   * How a tracker is kept in step.
   *
   * @param reconcileInterval zero when the schedule is off
   */
  public record Settings(
      TrackerKind kind,
      String address,
      Duration reconcileInterval,
      int holdPercent,
      int holdMinimum) {}

  private volatile AddressPolicy policy = new AddressPolicy(false, List.of());

  public SyncMapper() {
    super(
        DEFAULT_CLAIM,
        ADDRESS,
        KIND,
        INTERVAL.setting(),
        HOLD_PERCENT.setting(),
        HOLD_MINIMUM.setting());
  }

  /**
   * The address as typed, without white space or a trailing slash. {@link AddressPolicy} vets it.
   */
  public static String address(ProtocolMapperModel model) {
    return AddressPolicy.tidy(Objects.requireNonNullElse(config(model).get(ADDRESS_KEY), ""));
  }

  /** The kind that a sync mapper names. One that an import got wrong counts as the default. */
  public static TrackerKind kind(ProtocolMapperModel model) {
    try {
      return KIND.read(config(model), TrackerKind::parse);
    } catch (InvalidSettingException e) {
      return TrackerKind.REDMINE;
    }
  }

  /** The kind that the sync mapper among these names; the default if there is none. */
  public static TrackerKind kindAmong(Stream<ProtocolMapperModel> mappers) {
    return mappers
        .filter(model -> ID.equals(model.getProtocolMapper()))
        .findFirst()
        .map(SyncMapper::kind)
        .orElse(TrackerKind.REDMINE);
  }

  /**
   * Never throws: a number that an import got wrong must not stop pushes, so it has its default.
   */
  public static Settings settings(ProtocolMapperModel model) {
    Map<String, String> config = config(model);
    return new Settings(
        kind(model),
        address(model),
        Duration.ofSeconds(INTERVAL.readOrDefault(config)),
        HOLD_PERCENT.readOrDefault(config),
        HOLD_MINIMUM.readOrDefault(config));
  }

  /** Whether this mapper puts the time in ID tokens, under the name that trackers read. */
  public static boolean datesIdTokens(ProtocolMapperModel model) {
    try {
      ClaimConfig config = new SyncMapper().target(model);
      return config.tokens().contains(TokenType.ID)
          && config.claim().path().equals(List.of(DEFAULT_CLAIM));
    } catch (InvalidSettingException e) {
      return false;
    }
  }

  /** Whether this is a sync mapper that adds its claims to ID tokens. */
  public static boolean writesIdTokens(ProtocolMapperModel model) {
    try {
      return ID.equals(model.getProtocolMapper())
          && new SyncMapper().target(model).tokens().contains(TokenType.ID);
    } catch (InvalidSettingException e) {
      return false;
    }
  }

  AddressPolicy policy() {
    return policy;
  }

  @Override
  public void init(Config.Scope options) {
    policy =
        new AddressPolicy(
            options.getBoolean(ALLOW_HTTP, false),
            List.of(options.get(ALLOWED_ADDRESSES, "").split(",", -1)));
  }

  @Override
  public List<ProviderConfigProperty> getConfigMetadata() {
    return List.of(
        Setting.toggle(
                ALLOW_HTTP,
                "Allow http",
                "Allow plain http to trackers that are not on loopback.",
                false)
            .property(),
        Setting.text(
                ALLOWED_ADDRESSES,
                "Allowed addresses",
                "Push only to addresses at or below one of these, separated by commas.")
            .property());
  }

  @Override
  public List<ProviderConfigProperty> getConfigProperties() {
    List<ProviderConfigProperty> properties = super.getConfigProperties();
    properties.forEach(property -> property.setRequired(property.getName().equals(ADDRESS_KEY)));
    return properties;
  }

  @Override
  public String getId() {
    return ID;
  }

  @Override
  public String getDisplayType() {
    return "Tracker sync";
  }

  @Override
  public String getHelpText() {
    return "Pushes every change of access to the tracker at once, and dates tokens so that the newest state wins.";
  }

  @Override
  void check(
      KeycloakSession session,
      RealmModel realm,
      ProtocolMapperContainerModel container,
      Map<String, String> config) {
    TrackerKind kind = KIND.read(config, TrackerKind::parse);
    ADDRESS.read(config, address -> policy.check(address, kind));
    Stream.of(INTERVAL, HOLD_PERCENT, HOLD_MINIMUM).forEach(number -> number.read(config));
  }

  @Override
  void write(
      Map<String, Object> claims,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    TokenState token = TokenState.of(session, userSession, context);
    target(model).claim().put(claims, StateTimestamp.of(session, token));
    DirectoryEntry entry =
        DirectoryEntry.of(
            userSession.getRealm(), token.user().getFederationLink(), token.snapshot());
    // A user who was not imported has a link too, but their id is not Keycloak's own.
    if (entry != null && StorageId.isLocalStorage(token.user().getId())) {
      claims.put(DirectoryEntry.CLAIM, entry.id());
    }
  }
}
