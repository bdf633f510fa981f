package org.trackersync.admin;

import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.services.ErrorResponse;
import org.keycloak.services.ErrorResponseException;
import org.trackersync.admin.setup.ApiAddress;
import org.trackersync.connection.AuthMethod;
import org.trackersync.connection.ConnectionEditor;
import org.trackersync.connection.ConnectionOption;
import org.trackersync.connection.ConnectionSettings;
import org.trackersync.connection.Secrets;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.mapper.AddressPolicy;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.DeliveryException;

/**
 * Turns what was entered for a tracker without a plugin into a connection that can be saved. Call
 * it only for someone who may manage the client.
 */
final class ConnectionService {
  /** Values that ask for nothing, so that one form or script can serve every kind. */
  private static final Set<String> NEUTRAL = Set.of("", "false", "bearer");

  private final AdminRequest request;
  private final ConnectionEditor editor;
  private final AddressPolicy policy;

  ConnectionService(AdminRequest request) {
    this.request = request;
    this.editor = request.connections();
    this.policy = AddressPolicy.of(request.session());
  }

  /** What another kind of tracker would have used is a mistake, most likely in {@code kind}. */
  static void requireApplicable(TrackerKind kind, ConnectionInput input) {
    if (kind.hasPlugin() && Secrets.isEntered(input.token())) {
      throw ErrorResponses.badRequest(
          "Redmine needs no \"token\". For another tracker, set \"kind\" to gitea or scim.");
    }
    input
        .options()
        .forEach(
            (option, value) -> {
              boolean applies = option.kind() == kind || option == ConnectionOption.PROVIDER;
              if (!applies
                  && !NEUTRAL.contains(NameNormalizer.trim(value).toLowerCase(Locale.ROOT))) {
                throw ErrorResponses.badRequest(
                    "\"%s\" is only for the kind %s, and this tracker's is %s."
                        .formatted(option.member(), option.kind().id(), kind.id()));
              }
            });
  }

  ConnectionEditor.Draft draftNew(TrackerKind kind, ConnectionInput input) {
    URI address = address(kind, Objects.requireNonNullElse(input.url(), ""));
    return withEntered(settings(kind, address, input.options(), input), input);
  }

  ConnectionEditor.Draft draftChange(
      ClientModel client, SyncMapper.Settings before, ConnectionInput input) {
    String url = input.url();
    URI address =
        url == null || url.equals(before.address())
            ? policy.check(before.address(), before.kind())
            : address(before.kind(), url);
    Map<ConnectionOption, String> options = ConnectionOption.of(client);
    String auth = input.auth();
    if (auth != null && !auth.strip().equalsIgnoreCase(options.get(ConnectionOption.AUTH))) {
      options.remove(ConnectionOption.SCOPE);
    }
    options.putAll(input.options());
    ConnectionSettings settings = settings(before.kind(), address, options, input);
    boolean entered =
        Secrets.isEntered(input.token())
            || (settings.auth() == AuthMethod.REALM_TOKEN && input.auth() != null);
    return entered ? withEntered(settings, input) : editor.draftKeepingCredential(client, settings);
  }

  /**
   * Calls the tracker. With {@code verify}, it refuses one that does not accept the credential now.
   *
   * @return why the tracker cannot be served yet; null if it can
   */
  @Nullable DeliveryException probe(String clientId, ConnectionEditor.Draft draft, boolean verify) {
    DeliveryException failure = editor.probe(clientId, draft).orElse(null);
    if (verify && failure != null && !failure.isProviderMissing()) {
      throw new ErrorResponseException(
          "tracker_not_reached", failure.getMessage(), Response.Status.BAD_REQUEST);
    }
    return failure;
  }

  private URI address(TrackerKind kind, String typed) {
    return policy.check(ApiAddress.of(kind, typed), kind);
  }

  private ConnectionSettings settings(
      TrackerKind kind, URI address, Map<ConnectionOption, String> options, ConnectionInput input) {
    ConnectionSettings settings =
        ConnectionSettings.parse(kind, address, options, policy::checkTokenUrl);
    String tokenUrl = input.tokenUrl();
    // Or the client secret would go to the tracker as a bearer token.
    if (settings.tokenUrl() == null && tokenUrl != null && !tokenUrl.isBlank()) {
      throw ErrorResponses.badRequest(
          "A \"tokenUrl\" is only for client credentials. Set \"auth\" to client_credentials, or leave it out.");
    }
    return settings;
  }

  /**
   * The vault also holds the realm's LDAP and mail passwords. Only someone who could send those to
   * an address of their choice anyway may name an entry.
   */
  private ConnectionEditor.Draft withEntered(ConnectionSettings settings, ConnectionInput input) {
    if (Secrets.refersToVault(input.token()) && !request.auth().realm().canManageRealm()) {
      throw ErrorResponse.error(
          "A reference to the vault needs the role manage-realm, because it sends one of the realm's secrets to this address.",
          Response.Status.FORBIDDEN);
    }
    return editor.draft(settings, input.token());
  }
}
