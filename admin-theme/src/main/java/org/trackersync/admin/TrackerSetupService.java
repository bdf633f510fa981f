package org.trackersync.admin;

import jakarta.ws.rs.core.Response;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.keycloak.services.ErrorResponse;
import org.keycloak.services.ErrorResponseException;
import org.keycloak.services.resources.admin.ClientsResource;
import org.trackersync.admin.setup.ClientTemplate;
import org.trackersync.admin.setup.RedmineClientTemplate;
import org.trackersync.admin.setup.RedmineFinder;
import org.trackersync.admin.setup.SetupRepresentation;
import org.trackersync.connection.ConnectionEditor;
import org.trackersync.entitlement.NameNormalizer;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.DeliveryException;

/**
 * Makes a client a tracker. It goes through Keycloak's own admin resources, so that their rights,
 * client policies, validation and events all apply.
 */
public final class TrackerSetupService {
  /**
   * What to connect.
   *
   * @param url the address of any page of Redmine, Gitea's root, or the base of a SCIM API
   * @param provider the name that Redmine or Gitea has, or will have, for this realm
   * @param existing whether to add the mappers to the client of that id, rather than create it
   * @param migration whether the tracker already has accounts
   * @param verify whether to refuse an address at which the tracker does not answer now
   */
  public record ConnectRequest(
      @Nullable String kind,
      @Nullable String url,
      @Nullable String clientId,
      @Nullable String provider,
      boolean existing,
      boolean migration,
      boolean verify,
      @Nullable String token,
      @Nullable String sourceId,
      @Nullable String auth,
      @Nullable String tokenUrl,
      @Nullable String tokenClientId,
      @Nullable String scope,
      @Nullable String product,
      @Nullable Boolean deleteUsers)
      implements ConnectionInput {
    @Override
    public String toString() {
      return "a request to connect";
    }
  }

  /**
   * A tracker's client.
   *
   * @param warning why the tracker could not be reached, so that its address is only a guess
   */
  public record Connected(String id, String clientId, @Nullable String warning) {
    static Connected of(ClientModel client, @Nullable DeliveryException failure) {
      return new Connected(
          client.getId(), client.getClientId(), failure == null ? null : failure.getMessage());
    }
  }

  private static final int MAX_CLIENT_ID = 255;

  private final AdminRequest request;
  private final ClientsResource clients;

  TrackerSetupService(AdminRequest request) {
    this.request = request;
    this.clients = new ClientsResource(request.session(), request.auth(), request.events());
  }

  Connected connect(ConnectRequest body) {
    request.auth().clients().requireList();
    TrackerKind kind = TrackerKind.parse(orElse(body.kind(), ""));
    ConnectionService.requireApplicable(kind, body);
    String clientId = orElse(body.clientId(), kind.id());
    // Before the address is probed, which only someone who could make it a tracker may cause.
    if (body.existing()) {
      requireConnectable(clientId);
    } else {
      requireCreatable(clientId);
    }
    if (kind.hasPlugin()) {
      RedmineFinder.Result found = find(request, body.url(), body.provider(), body.verify());
      ClientModel client = install(clientId, new RedmineClientTemplate(found.address()), body);
      return Connected.of(client, found.failure());
    }
    var connections = new ConnectionService(request);
    ConnectionEditor.Draft draft = connections.draftNew(kind, body);
    DeliveryException failure = connections.probe(clientId, draft, body.verify());
    ClientModel client = install(clientId, ClientTemplate.of(draft.settings()), body);
    request.connections().connect(client, draft);
    return Connected.of(client, failure);
  }

  private ClientModel install(String clientId, ClientTemplate template, ConnectRequest body) {
    if (!body.existing()) {
      clients.createClient(template.client(clientId));
    }
    ClientModel client = request.realm().getClientByClientId(clientId);
    // Again, because a new client can get the mapper from one of the realm's default scopes.
    requireNoTracker(client);
    List<ProtocolMapperModel> present = mappers(client).toList();
    var mappers = clients.getClient(client.getId()).getProtocolMappers();
    template.mappers().stream()
        .filter(wanted -> present.stream().noneMatch(mapper -> standsFor(mapper, wanted)))
        .forEach(mappers::createMapper);
    SetupRepresentation.setMigration(client, body.migration());
    return client;
  }

  /** A template names the claim only of a stock mapper, of whose type a client has many. */
  private static boolean standsFor(
      ProtocolMapperModel mapper, ProtocolMapperRepresentation wanted) {
    String claim = wanted.getConfig().get(OIDCAttributeMapperHelper.TOKEN_CLAIM_NAME);
    return mapper.getProtocolMapper().equals(wanted.getProtocolMapper())
        && (claim == null
            || claim.equals(mapper.getConfig().get(OIDCAttributeMapperHelper.TOKEN_CLAIM_NAME)));
  }

  static RedmineFinder.Result find(
      AdminRequest request, @Nullable String url, @Nullable String provider, boolean verify) {
    RedmineFinder.Result found =
        RedmineFinder.of(request.session()).find(orElse(url, ""), orElse(provider, "keycloak"));
    DeliveryException failure = found.failure();
    if (verify && failure != null) {
      throw new ErrorResponseException(
          "redmine_not_found",
          "Redmine's plugin does not answer at %s. %s"
              .formatted(found.address().root(), failure.getMessage()),
          Response.Status.BAD_REQUEST);
    }
    return found;
  }

  private void requireCreatable(String clientId) {
    request.auth().clients().requireManage();
    if (clientId.length() > MAX_CLIENT_ID) {
      throw ErrorResponses.badRequest("Client ID is over 255 characters.");
    }
    if (request.realm().getClientByClientId(clientId) != null) {
      throw ErrorResponse.exists(
          "The client \"%s\" exists. Enter another Client ID, or choose to add the mappers to an existing client."
              .formatted(clientId));
    }
  }

  private void requireConnectable(String clientId) {
    ClientModel client = request.realm().getClientByClientId(clientId);
    if (client == null) {
      throw ErrorResponses.notFound(
          "This realm has no client with the Client ID \"%s\".".formatted(clientId));
    }
    request.auth().clients().requireManage(client);
    if (client.getProtocol() != null
        && !client.getProtocol().equals(OIDCLoginProtocol.LOGIN_PROTOCOL)) {
      throw ErrorResponses.badRequest(
          "\"%s\" is not an OpenID Connect client.".formatted(clientId));
    }
    requireNoTracker(client);
  }

  private static void requireNoTracker(ClientModel client) {
    if (mappers(client).anyMatch(mapper -> SyncMapper.ID.equals(mapper.getProtocolMapper()))) {
      throw ErrorResponse.exists(
          "The client \"%s\" is a tracker already.".formatted(client.getClientId()));
    }
  }

  private static Stream<ProtocolMapperModel> mappers(ClientModel client) {
    return Stream.of(
            List.of(client),
            client.getClientScopes(true).values(),
            client.getClientScopes(false).values())
        .flatMap(Collection::stream)
        .flatMap(scope -> scope.getProtocolMappersStream());
  }

  private static String orElse(@Nullable String typed, String fallback) {
    String text = typed == null ? "" : NameNormalizer.trim(typed);
    return text.isEmpty() ? fallback : text;
  }
}
