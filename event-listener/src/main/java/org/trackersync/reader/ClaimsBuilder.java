package org.trackersync.reader;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserModel;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.trackersync.entitlement.Directory;
import org.trackersync.entitlement.EntitlementResolver;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.mapper.DirectoryEntry;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TokenState;
import org.trackersync.mapper.TrackerClaims;
import org.trackersync.protocol.Entitlements;
import org.trackersync.protocol.ReceiverInfo;
import org.trackersync.protocol.SubjectState;

/** Builds the claims that a user's ID token would carry, from the scopes that apply to them. */
final class ClaimsBuilder {
  /** The entitlements and claims of one enabled user. See {@link SubjectState}. */
  record Result(
      ResolvedEntitlements entitlements,
      Map<String, Object> claims,
      Map<String, Object> emptyClaims) {}

  /** The mappers of one combination of scopes. */
  private record Mappers(
      TrackerClaims tracker,
      StockMappers stock,
      Map<String, Object> empty,
      boolean writesDirectoryId) {}

  private static final EntitlementResolver ROLES_ONLY =
      new EntitlementResolver(List.of(), new EntitlementResolver.Context("", Set.of()));

  private final KeycloakSession session;
  private final TrackerSettings settings;
  private final Directory directory;
  private final ForeignMappers foreign;
  private final List<ClientScope> requested;
  private final @Nullable EntitlementsBuilder entitlementsBuilder;
  private final Map<List<String>, Mappers> mappersByScopes = new HashMap<>();
  private final Map<String, Set<String>> expandedScopeRoles = new HashMap<>();

  /**
   * Prepares to build claims.
   *
   * @param directory must hold the users' roles and groups, and {@link #scopeRoleIds}
   */
  ClaimsBuilder(KeycloakSession session, TrackerSettings settings, Directory directory) {
    this.session = session;
    this.settings = settings;
    this.directory = directory;
    this.foreign = ForeignMappers.among(settings.mappers());
    this.requested = settings.scopes().stream().filter(ClientScope::requested).toList();
    ReceiverInfo receiver = settings.receiver();
    this.entitlementsBuilder =
        receiver != null && receiver.readsEntitlements()
            ? new EntitlementsBuilder(session, settings)
            : null;
  }

  /** The roles to which scopes are limited. */
  Set<String> scopeRoleIds() {
    return requested.stream()
        .flatMap(scope -> scope.roleIds().stream())
        .collect(Collectors.toSet());
  }

  /** The user attributes that can grant something. */
  Set<String> grantingAttributes() {
    Set<String> names = new HashSet<>(mappersOf(requested).tracker().userAttributes());
    names.add(UserModel.EMAIL);
    return names;
  }

  /** The user attributes that any mapper reads. */
  Set<String> userAttributes() {
    Mappers all = mappersOf(requested);
    Set<String> names = new HashSet<>(all.tracker().userAttributes());
    names.addAll(all.stock().userAttributes());
    if (entitlementsBuilder != null) {
      names.addAll(entitlementsBuilder.userAttributes());
    }
    return names;
  }

  /** The claims of our own mappers alone, as {@link TokenState#claims} has them. */
  Map<String, Object> trackerClaims(UserSnapshot user) {
    TrackerClaims tracker = mappersFor(user).tracker();
    return tracker.claims(tracker.resolve(user, directory));
  }

  Result build(UserSnapshot user, @Nullable DirectoryEntry entry) {
    Mappers mappers = mappersFor(user);
    ResolvedEntitlements entitlements = mappers.tracker().resolve(user, directory);
    Map<String, Object> claims =
        mappers.stock().addTo(mappers.tracker().claims(entitlements), user, directory);
    if (entry != null && mappers.writesDirectoryId()) {
      claims.put(DirectoryEntry.CLAIM, entry.id());
    }
    foreign.removeFrom(claims);
    if (entitlementsBuilder != null) {
      claims.put(Entitlements.CLAIM, entitlementsBuilder.build(user, entitlements));
    }
    ReceiverInfo receiver = settings.receiver();
    if (receiver != null && receiver.readsEmptyClaims()) {
      return new Result(entitlements, claims, mappers.empty());
    }
    // An older tracker must revoke too, so it gets these among the claims.
    mappers.empty().forEach(claims::putIfAbsent);
    return new Result(entitlements, claims, Map.of());
  }

  private Mappers mappersFor(UserSnapshot user) {
    if (requested.stream().allMatch(ClientScope::appliesToEveryone)) {
      return mappersOf(requested);
    }
    Set<String> roleIds = ROLES_ONLY.resolve(user, directory).roleIds();
    return mappersOf(requested.stream().filter(scope -> appliesTo(scope, roleIds)).toList());
  }

  /** As in Keycloak, the user's roles and the scope's must overlap once composites are expanded. */
  private boolean appliesTo(ClientScope scope, Set<String> userRoleIds) {
    return scope.appliesToEveryone()
        || !Collections.disjoint(
            userRoleIds,
            expandedScopeRoles.computeIfAbsent(scope.name(), name -> expand(scope.roleIds())));
  }

  private Set<String> expand(Set<String> roleIds) {
    var holder = new UserSnapshot("", Map.of(), false, roleIds, Set.of(), Set.of());
    return ROLES_ONLY.resolve(holder, directory).roleIds();
  }

  private Mappers mappersOf(List<ClientScope> scopes) {
    return mappersByScopes.computeIfAbsent(
        scopes.stream().map(ClientScope::name).toList(),
        names -> {
          List<ProtocolMapperModel> models = ClientScope.mappersOf(scopes.stream());
          TrackerClaims tracker = settings.claims(session, models);
          return new Mappers(
              tracker,
              new StockMappers(models),
              emptyClaims(scopes, tracker),
              models.stream().anyMatch(SyncMapper::writesIdTokens));
        });
  }

  /** The claims that only the other scopes' tracker mappers would write. */
  private Map<String, Object> emptyClaims(List<ClientScope> applied, TrackerClaims tracker) {
    Map<String, Object> empty = new HashMap<>();
    if (applied.size() < settings.scopes().size()) {
      // Over all scopes, so that a claim with a broken mapper stays absent.
      Map<List<String>, Object> claims =
          settings.claims(session, ClientScope.mappersOf(settings.scopes().stream())).emptyClaims();
      claims.keySet().removeAll(tracker.emptyClaims().keySet());
      ClientScope.mappersOf(applied.stream()).stream()
          .filter(OIDCAttributeMapperHelper::includeInIDToken)
          .forEach(mapper -> claims.remove(StockMappers.claimPath(mapper)));
      claims.forEach((path, value) -> empty.put(String.join(".", path), value));
      empty.keySet().removeIf(foreign::write);
    }
    return empty;
  }
}
