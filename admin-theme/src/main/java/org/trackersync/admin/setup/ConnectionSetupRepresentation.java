package org.trackersync.admin.setup;

import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.trackersync.connection.AuthMethod;
import org.trackersync.connection.ConnectionEditor.CredentialState;
import org.trackersync.connection.ConnectionOption;
import org.trackersync.connection.RealmTokens;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;

/**
 * How a tracker without a plugin is connected, and what to enter in it. The settings are as they
 * are stored, so that one that is wrong can be seen and corrected.
 *
 * @param clientSecret of Gitea's client in Keycloak; absent unless the caller may manage it
 * @param subject the {@code sub} of the tokens that the realm signs, if it does
 * @param text the command that adds Gitea's authentication source
 */
public record ConnectionSetupRepresentation(
    String kind,
    String url,
    String issuer,
    String clientId,
    @Nullable String clientSecret,
    CredentialState credential,
    @Nullable String provider,
    @Nullable Long sourceId,
    @Nullable String auth,
    @Nullable String tokenUrl,
    @Nullable String tokenClientId,
    @Nullable String scope,
    @Nullable String product,
    boolean deleteUsers,
    @Nullable String subject,
    @Nullable String text) {

  public static ConnectionSetupRepresentation of(
      ClientModel client,
      SyncMapper.Settings sync,
      CredentialState credential,
      String issuer,
      boolean withSecret) {
    Map<ConnectionOption, String> options = ConnectionOption.of(client);
    boolean gitea = sync.kind() == TrackerKind.GITEA;
    String provider =
        GiteaClientTemplate.of(sync.address(), options.get(ConnectionOption.PROVIDER)).provider();
    String secret = gitea && withSecret && !client.isPublicClient() ? client.getSecret() : null;
    String sourceId = options.getOrDefault(ConnectionOption.SOURCE_ID, "");
    String auth = options.getOrDefault(ConnectionOption.AUTH, AuthMethod.BEARER.code());
    return new ConnectionSetupRepresentation(
        sync.kind().id(),
        sync.address(),
        issuer,
        client.getClientId(),
        secret,
        credential,
        gitea ? provider : null,
        sourceId.matches("[0-9]{1,18}") ? Long.valueOf(sourceId) : null,
        gitea ? null : auth,
        options.get(ConnectionOption.TOKEN_URL),
        options.get(ConnectionOption.TOKEN_CLIENT_ID),
        options.get(ConnectionOption.SCOPE),
        options.get(ConnectionOption.PRODUCT),
        Boolean.parseBoolean(options.get(ConnectionOption.DELETE_USERS)),
        auth.equals(AuthMethod.REALM_TOKEN.code())
            ? RealmTokens.subject(client.getClientId())
            : null,
        gitea ? command(provider, client.getClientId(), secret, issuer) : null);
  }

  /** It maps no groups: Gitea would apply those at each sign-in, against what sync has done. */
  static String command(String provider, String clientId, @Nullable String secret, String issuer) {
    return Stream.of(
            "--name",
            provider,
            "--provider",
            "openidConnect",
            "--key",
            clientId,
            "--secret",
            Objects.requireNonNullElse(secret, "CLIENT_SECRET"),
            "--auto-discover-url",
            issuer + "/.well-known/openid-configuration")
        .map(SetupRepresentation::quote)
        .collect(Collectors.joining(" ", "gitea admin auth add-oauth ", ""));
  }
}
