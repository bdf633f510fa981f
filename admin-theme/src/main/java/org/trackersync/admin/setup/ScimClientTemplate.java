package org.trackersync.admin.setup;

import java.util.List;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.trackersync.mapper.TrackerKind;

/** A client that only holds roles and mappers. How the application signs in is not known. */
record ScimClientTemplate(String address) implements ClientTemplate {
  @Override
  public ClientRepresentation client(String clientId) {
    return ClientTemplate.confidential(clientId, clientId);
  }

  @Override
  public List<ProtocolMapperRepresentation> mappers() {
    return List.of(
        ClientTemplate.projectRoles(),
        ClientTemplate.groups(),
        ClientTemplate.sync(TrackerKind.SCIM, address));
  }
}
