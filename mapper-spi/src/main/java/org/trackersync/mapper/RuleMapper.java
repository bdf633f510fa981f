package org.trackersync.mapper;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.keycloak.models.ClientModel;
import org.keycloak.models.ClientSessionContext;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperContainerModel;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserSessionModel;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.ProjectNames;
import org.trackersync.entitlement.Rule;

/** A mapper whose claim is what one rule of the resolver finds. */
abstract class RuleMapper<R extends Rule> extends TrackerMapper {

  private final Map<ProjectNames, ParseCache<R>> rules = new ConcurrentHashMap<>();

  RuleMapper(String defaultClaim, Setting... own) {
    super(defaultClaim, own);
  }

  abstract Entitlement.Kind kind();

  abstract R parse(Map<String, String> config, ProjectNames names);

  final R rule(ProtocolMapperModel model, ProjectNames names) {
    return rules
        .computeIfAbsent(names, key -> new ParseCache<>(config -> parse(config, key)))
        .get(config(model));
  }

  static ProjectNames projectNames(ProtocolMapperContainerModel container) {
    return SyncMapper.kindAmong(container.getProtocolMappersStream()).projectNames();
  }

  static ClientModel existingClient(RealmModel realm, Setting setting, String clientId) {
    ClientModel client = realm.getClientByClientId(clientId);
    if (client == null) {
      throw setting.invalid("This realm has no client with the id \"%s\".".formatted(clientId));
    }
    return client;
  }

  @Override
  final void write(
      Map<String, Object> claims,
      ProtocolMapperModel model,
      KeycloakSession session,
      UserSessionModel userSession,
      ClientSessionContext context) {
    TokenState token = TokenState.of(session, userSession, context);
    // Throws for a broken mapper, so that it is logged.
    rule(model, token.mappers().projectNames());
    token.mappers().write(claims, model, token.entitlements());
  }
}
