package org.trackersync.admin.setup;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.keycloak.protocol.oidc.OIDCLoginProtocol;
import org.keycloak.representations.idm.ClientRepresentation;
import org.keycloak.representations.idm.ProtocolMapperRepresentation;
import org.trackersync.connection.ConnectionSettings;
import org.trackersync.mapper.AdminMapper;
import org.trackersync.mapper.GroupsMapper;
import org.trackersync.mapper.ProjectRolesMapper;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;

/** The client and the mappers that one kind of tracker needs. */
public interface ClientTemplate {
  ClientRepresentation client(String clientId);

  /** The sync mapper comes last, so that the first push finds the others. */
  List<ProtocolMapperRepresentation> mappers();

  /** For a tracker without a plugin. */
  static ClientTemplate of(ConnectionSettings settings) {
    String address = settings.address().toString();
    return settings.kind() == TrackerKind.GITEA
        ? GiteaClientTemplate.of(address, settings.provider())
        : new ScimClientTemplate(address);
  }

  /** Confidential, with no flow yet, and with no roles in its tokens but its own. */
  static ClientRepresentation confidential(String clientId, String name) {
    var client = new ClientRepresentation();
    client.setClientId(clientId);
    client.setName(name);
    client.setEnabled(true);
    client.setProtocol(OIDCLoginProtocol.LOGIN_PROTOCOL);
    client.setPublicClient(false);
    client.setStandardFlowEnabled(false);
    client.setDirectAccessGrantsEnabled(false);
    client.setFullScopeAllowed(false);
    client.setFrontchannelLogout(false);
    client.setWebOrigins(List.of());
    return client;
  }

  static ProtocolMapperRepresentation projectRoles() {
    return mapper("Tracker project roles", ProjectRolesMapper.ID, Map.of());
  }

  static ProtocolMapperRepresentation groups() {
    return mapper("Tracker groups", GroupsMapper.ID, Map.of());
  }

  static ProtocolMapperRepresentation administrator() {
    return mapper("Tracker administrator", AdminMapper.ID, Map.of());
  }

  static ProtocolMapperRepresentation sync(TrackerKind kind, String address) {
    return mapper(
        "Tracker sync",
        SyncMapper.ID,
        Map.of(SyncMapper.KIND_KEY, kind.id(), SyncMapper.ADDRESS_KEY, address));
  }

  static ProtocolMapperRepresentation mapper(String name, String type, Map<String, String> config) {
    var mapper = new ProtocolMapperRepresentation();
    mapper.setName(name);
    mapper.setProtocol(OIDCLoginProtocol.LOGIN_PROTOCOL);
    mapper.setProtocolMapper(type);
    mapper.setConfig(new HashMap<>(config));
    return mapper;
  }
}
