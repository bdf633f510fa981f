package org.trackersync.admin.setup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.keycloak.models.Constants;
import org.keycloak.protocol.oidc.OIDCConfigAttributes;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.trackersync.mapper.TrackerKind;

/** The client and the mappers that a Redmine needs. */
public record RedmineClientTemplate(RedmineAddress redmine) implements ClientTemplate {
  @Override
  public ClientRepresentation client(String clientId) {
    ClientRepresentation client = ClientTemplate.confidential(clientId, "Redmine");
    client.setStandardFlowEnabled(true);
    client.setBaseUrl(redmine.root());
    client.setRedirectUris(List.of(redmine.callback()));
    client.setAttributes(
        new HashMap<>(
            Map.of(
                OIDCConfigAttributes.PKCE_CODE_CHALLENGE_METHOD,
                "S256",
                OIDCConfigAttributes.POST_LOGOUT_REDIRECT_URIS,
                redmine.signedOut(),
                OIDCConfigAttributes.BACKCHANNEL_LOGOUT_URL,
                redmine.backchannelLogout(),
                OIDCConfigAttributes.BACKCHANNEL_LOGOUT_SESSION_REQUIRED,
                "true")));
    return client;
  }

  /** Replaces those of a client's URLs that {@link #client} would have given it, and no others. */
  public static void move(ClientRepresentation client, RedmineAddress from, RedmineAddress to) {
    Map<String, String> moves =
        Map.of(
            from.root(),
            to.root(),
            from.callback(),
            to.callback(),
            from.signedOut(),
            to.signedOut(),
            from.backchannelLogout(),
            to.backchannelLogout());
    UnaryOperator<String> move = url -> moves.getOrDefault(url, url);
    if (client.getBaseUrl() != null) {
      client.setBaseUrl(move.apply(client.getBaseUrl()));
    }
    client.setRedirectUris(client.getRedirectUris().stream().map(move).toList());
    Map<String, String> attributes = new HashMap<>(client.getAttributes());
    attributes.computeIfPresent(
        OIDCConfigAttributes.BACKCHANNEL_LOGOUT_URL, (name, url) -> move.apply(url));
    attributes.computeIfPresent(
        OIDCConfigAttributes.POST_LOGOUT_REDIRECT_URIS,
        (name, urls) ->
            Constants.CFG_DELIMITER_PATTERN
                .splitAsStream(urls)
                .map(move)
                .collect(Collectors.joining(Constants.CFG_DELIMITER)));
    client.setAttributes(attributes);
  }

  @Override
  public List<ProtocolMapperRepresentation> mappers() {
    return List.of(
        ClientTemplate.projectRoles(),
        ClientTemplate.groups(),
        ClientTemplate.administrator(),
        ClientTemplate.sync(TrackerKind.REDMINE, redmine.sync()));
  }
}
