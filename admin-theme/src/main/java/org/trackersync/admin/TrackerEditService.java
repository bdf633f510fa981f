package org.trackersync.admin;

import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.AbstractKeycloakTransaction;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientScopeModel;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.utils.ModelToRepresentation;
import org.keycloak.protocol.oidc.mappers.AbstractPairwiseSubMapper;
import org.keycloak.protocol.oidc.mappers.PairwiseSubMapperHelper;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.keycloak.services.ErrorResponse;
import org.keycloak.services.resources.admin.ClientResource;
import org.keycloak.services.resources.admin.ClientsResource;
import org.keycloak.services.resources.admin.ProtocolMappersResource;
import org.trackersync.admin.setup.GiteaClientTemplate;
import org.trackersync.admin.setup.RedmineAddress;
import org.trackersync.admin.setup.RedmineClientTemplate;
import org.trackersync.admin.setup.RedmineFinder;
import org.trackersync.admin.setup.SetupRepresentation;
import org.trackersync.connection.ConnectionEditor;
import org.trackersync.connection.ConnectionOption;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.service.TrackerService;

/**
 * Changes or ends a tracker's connection. Like {@link TrackerSetupService}, it goes through
 * Keycloak's own admin resources.
 */
public final class TrackerEditService {
  /**
   * What to change. A member that is left out stays as it is.
   *
   * @see TrackerSetupService.ConnectRequest
   */
  public record EditRequest(
      @Nullable String url,
      @Nullable String provider,
      @Nullable Boolean migration,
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
      return "a request to edit";
    }
  }

  private final AdminRequest request;
  private final TrackerService tracker;
  private final ClientModel client;

  TrackerEditService(AdminRequest request, TrackerService tracker) {
    this.request = request;
    this.tracker = tracker;
    this.client = tracker.client();
    request.auth().clients().requireManage(client);
  }

  TrackerSetupService.Connected edit(EditRequest body) {
    SyncMapper.Settings before = tracker.settings();
    ConnectionService.requireApplicable(before.kind(), body);
    DeliveryException failure = null;
    if (body.url() != null || body.token() != null || !body.options().isEmpty()) {
      failure = before.kind().hasPlugin() ? moveRedmine(before, body) : reconnect(before, body);
    }
    if (body.migration() != null) {
      SetupRepresentation.setMigration(client, body.migration());
      request.acted();
    }
    return TrackerSetupService.Connected.of(client, failure);
  }

  /**
   * Removes the sync mapper and the credential. The client and its other mappers stay, so sign-in
   * goes on.
   */
  void disconnect() {
    ProtocolMappersResource mappers = resource().getProtocolMappers();
    ownSyncMappers().forEach(mapper -> mappers.delete(mapper.getId()));
    request.connections().disconnect(client);
  }

  private @Nullable DeliveryException moveRedmine(SyncMapper.Settings settings, EditRequest body) {
    List<ProtocolMapperModel> mappers = ownSyncMappers();
    Optional<RedmineAddress> before = RedmineAddress.ofSync(settings.address());
    RedmineFinder.Result found =
        TrackerSetupService.find(
            request,
            Objects.requireNonNullElse(body.url(), before.map(RedmineAddress::root).orElse("")),
            Objects.requireNonNullElse(
                body.provider(), before.map(RedmineAddress::provider).orElse("")),
            body.verify());
    RedmineAddress after = found.address();
    if (before.equals(Optional.of(after))) {
      return found.failure();
    }
    if (before.isPresent()) {
      requireSameSubjects(before.get().root(), after.root());
      updateClient(
          representation -> RedmineClientTemplate.move(representation, before.get(), after));
    }
    setAddress(mappers, after.sync());
    afterCommit(tracker::retry);
    return found.failure();
  }

  private @Nullable DeliveryException reconnect(SyncMapper.Settings before, EditRequest body) {
    var connections = new ConnectionService(request);
    ConnectionEditor.Draft draft = connections.draftChange(client, before, body);
    String address = draft.settings().address().toString();
    DeliveryException failure = connections.probe(client.getClientId(), draft, body.verify());
    if (before.kind() == TrackerKind.GITEA) {
      moveGitea(
          GiteaClientTemplate.of(
              before.address(), ConnectionOption.of(client).get(ConnectionOption.PROVIDER)),
          GiteaClientTemplate.of(address, draft.settings().provider()));
    }
    if (address.equals(before.address())) {
      request.connections().update(client, draft);
    } else {
      setAddress(ownSyncMappers(), address);
      request.connections().connect(client, draft);
    }
    request.acted();
    afterCommit(tracker::reconcile);
    return failure;
  }

  private void moveGitea(GiteaClientTemplate before, GiteaClientTemplate after) {
    if (!before.equals(after)) {
      requireSameSubjects(before.root(), after.root());
      updateClient(representation -> before.move(representation, after));
    }
  }

  /**
   * Sends the whole representation, because Keycloak turns off some features that an update omits.
   */
  private void updateClient(Consumer<ClientRepresentation> change) {
    ClientRepresentation representation = resource().getClient();
    representation.setProtocolMappers(null);
    change.accept(representation);
    resource().update(representation);
  }

  private void setAddress(List<ProtocolMapperModel> mappers, String address) {
    for (ProtocolMapperModel mapper : mappers) {
      ProtocolMapperRepresentation representation = ModelToRepresentation.toRepresentation(mapper);
      representation.getConfig().put(SyncMapper.ADDRESS_KEY, address);
      resource().getProtocolMappers().update(mapper.getId(), representation);
    }
  }

  /** The back-off was for the old settings. A retry must not come before the new ones commit. */
  private void afterCommit(Runnable retry) {
    request
        .session()
        .getTransactionManager()
        .enlistAfterCompletion(
            new AbstractKeycloakTransaction() {
              @Override
              protected void commitImpl() {
                retry.run();
              }

              @Override
              protected void rollbackImpl() {}
            });
  }

  /** Without a sector identifier, a pairwise subject is derived from the redirect URI's host. */
  private void requireSameSubjects(String before, String after) {
    boolean followsHost =
        tracker.mappers().stream()
            .filter(
                mapper ->
                    mapper
                        .getProtocolMapper()
                        .endsWith(AbstractPairwiseSubMapper.PROVIDER_ID_SUFFIX))
            .map(PairwiseSubMapperHelper::getSectorIdentifierUri)
            .anyMatch(uri -> uri == null || uri.isEmpty());
    if (followsHost && !Objects.equals(URI.create(before).getHost(), URI.create(after).getHost())) {
      throw ErrorResponse.error(
          "The client has a pairwise subject mapper, so another host name would give everyone a new subject and lock them out of their accounts. First give that mapper a Sector Identifier URI on the old host name.",
          Response.Status.CONFLICT);
    }
  }

  private ClientResource resource() {
    return new ClientsResource(request.session(), request.auth(), request.events())
        .getClient(client.getId());
  }

  private List<ProtocolMapperModel> ownSyncMappers() {
    for (boolean isDefault : List.of(true, false)) {
      for (ClientScopeModel scope : client.getClientScopes(isDefault).values()) {
        if (!syncMappers(scope).isEmpty()) {
          throw ErrorResponse.error(
              "The Tracker sync mapper is in the client scope \"%s\", which other clients may share. Change it under Client scopes, or remove that scope from this client."
                  .formatted(scope.getName()),
              Response.Status.CONFLICT);
        }
      }
    }
    return syncMappers(client);
  }

  private static List<ProtocolMapperModel> syncMappers(ProtocolMapperContainerModel container) {
    return container
        .getProtocolMappersStream()
        .filter(mapper -> SyncMapper.ID.equals(mapper.getProtocolMapper()))
        .toList();
  }
}
