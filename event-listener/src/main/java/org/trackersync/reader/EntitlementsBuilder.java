package org.trackersync.reader;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.mapper.TrackerClaims;
import org.trackersync.protocol.Entitlements;

/** Turns the resolver's result into {@link Entitlements}, under one tracker's mappers. */
final class EntitlementsBuilder {
  private final TrackerClaims mappers;
  private final @Nullable String keyAttribute;

  /** Takes the mappers of every scope, so that a user who loses a scope loses what it gave. */
  EntitlementsBuilder(KeycloakSession session, TrackerSettings settings) {
    List<ProtocolMapperModel> all = ClientScope.mappersOf(settings.scopes().stream());
    mappers = settings.claims(session, all);
    keyAttribute = StockMappers.sshKeyMapper(all).map(StockMappers::attribute).orElse(null);
  }

  Set<String> userAttributes() {
    return keyAttribute == null ? Set.of() : Set.of(keyAttribute);
  }

  Entitlements build(UserSnapshot user, ResolvedEntitlements resolved) {
    List<Entitlement> all = resolved.entitlements();
    List<Boolean> admin = ofKind(all, Entitlement.Kind.ADMIN, entitlement -> true);
    return new Entitlements(
        ofKind(all, Entitlement.Kind.PROJECT_ROLE, EntitlementsBuilder::projectRole),
        ofKind(all, Entitlement.Kind.GROUP, Entitlement::value),
        admin == null ? null : !admin.isEmpty(),
        keyAttribute == null ? null : user.attribute(keyAttribute).stream().sorted().toList());
  }

  private <T> @Nullable List<T> ofKind(
      List<Entitlement> all, Entitlement.Kind kind, Function<Entitlement, T> convert) {
    return mappers.emits(kind)
        ? all.stream().filter(entitlement -> entitlement.kind() == kind).map(convert).toList()
        : null;
  }

  private static Entitlements.ProjectRole projectRole(Entitlement entitlement) {
    String value = entitlement.value();
    String project = Objects.requireNonNull(entitlement.project());
    String role = Objects.requireNonNull(entitlement.role());
    return new Entitlements.ProjectRole(
        project, value.substring(project.length(), value.length() - role.length()), role);
  }
}
