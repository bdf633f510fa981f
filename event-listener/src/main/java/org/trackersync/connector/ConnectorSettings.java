package org.trackersync.connector;

import java.net.URI;
import org.apache.http.impl.client.CloseableHttpClient;
import org.jspecify.annotations.Nullable;

/**
 * What a connector is made from.
 *
 * @param http Keycloak's own client, which must not be closed
 * @param address the root of the API, with no slash at the end: Gitea's ends in {@code /api/v1}.
 *     Already checked against the operator's address policy
 * @param sourceId the id of Gitea's authentication source; null until it is known
 * @param product names a SCIM product whose differences apply; null for none
 */
public record ConnectorSettings(
    CloseableHttpClient http,
    URI address,
    Credential credential,
    @Nullable Long sourceId,
    @Nullable String product) {}
