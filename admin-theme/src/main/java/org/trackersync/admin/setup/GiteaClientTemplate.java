package org.trackersync.admin.setup;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.protocol.ProtocolMapperUtils;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.keycloak.protocol.oidc.mappers.UserAttributeMapper;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.trackersync.connection.ConnectionSettings;
import org.trackersync.mapper.TrackerKind;

/**
 * The client and the mappers that a Gitea needs.
 *
 * @param provider the name of its authentication source
 */
public record GiteaClientTemplate(String root, String provider) implements ClientTemplate {
  public static GiteaClientTemplate of(String root, @Nullable String provider) {
    return new GiteaClientTemplate(
        root, Objects.requireNonNullElse(provider, ConnectionSettings.DEFAULT_PROVIDER));
  }

  /** It does not require PKCE, which Gitea does not send to an authentication source. */
  @Override
  public ClientRepresentation client(String clientId) {
    ClientRepresentation client = ClientTemplate.confidential(clientId, "Gitea");
    client.setStandardFlowEnabled(true);
    client.setBaseUrl(root);
    client.setRedirectUris(List.of(callback()));
    return client;
  }

  @Override
  public List<ProtocolMapperRepresentation> mappers() {
    return List.of(
        ClientTemplate.projectRoles(),
        ClientTemplate.administrator(),
        sshKeys(),
        ClientTemplate.sync(TrackerKind.GITEA, root));
  }

  /** Replaces those of a client's URLs that {@link #client} would have given it, and no others. */
  public void move(ClientRepresentation client, GiteaClientTemplate to) {
    if (root.equals(client.getBaseUrl())) {
      client.setBaseUrl(to.root);
    }
    client.setRedirectUris(
        client.getRedirectUris().stream()
            .map(uri -> uri.equals(callback()) ? to.callback() : uri)
            .toList());
  }

  String callback() {
    return root + "/user/oauth2/" + provider.replace(" ", "%20") + "/callback";
  }

  /** Only sync reads this claim, so it is in no token. */
  private static ProtocolMapperRepresentation sshKeys() {
    return ClientTemplate.mapper(
        "SSH public keys",
        UserAttributeMapper.PROVIDER_ID,
        Map.ofEntries(
            Map.entry(ProtocolMapperUtils.USER_ATTRIBUTE, "sshPublicKey"),
            Map.entry(ProtocolMapperUtils.MULTIVALUED, "true"),
            Map.entry(OIDCAttributeMapperHelper.TOKEN_CLAIM_NAME, "ssh_public_keys"),
            Map.entry(OIDCAttributeMapperHelper.JSON_TYPE, "String"),
            Map.entry(OIDCAttributeMapperHelper.INCLUDE_IN_ID_TOKEN, "false"),
            Map.entry(OIDCAttributeMapperHelper.INCLUDE_IN_ACCESS_TOKEN, "false"),
            Map.entry(OIDCAttributeMapperHelper.INCLUDE_IN_USERINFO, "false"),
            Map.entry(OIDCAttributeMapperHelper.INCLUDE_IN_INTROSPECTION, "false")));
  }
}
