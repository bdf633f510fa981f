package org.trackersync.mapper;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.RealmModel;
import org.trackersync.entitlement.Directory;
import org.trackersync.entitlement.Entitlement;
import org.trackersync.entitlement.EntitlementResolver;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.ProjectNames;
import org.trackersync.entitlement.ProjectRolesRule;
import org.trackersync.entitlement.ResolvedEntitlements;
import org.trackersync.entitlement.Rule;
import org.trackersync.entitlement.UserSnapshot;

/**
 * A client's tracker mappers, ready to apply to any number of users. It keeps nothing of the
 * session, and is safe to share.
 */
public final class TrackerClaims {
  private static final Map<String, RuleMapper<?>> MAPPERS =
      Map.of(
          ProjectRolesMapper.ID,
          new ProjectRolesMapper(),
          GroupsMapper.ID,
          new GroupsMapper(),
          AdminMapper.ID,
          new AdminMapper());

  private record Entry(String mapperId, ClaimName claim, Rule rule, boolean inIdToken) {}

  private final List<Entry> entries = new ArrayList<>();
  private final List<String> problems = new ArrayList<>();
  private final Set<Entitlement.Kind> incompleteKinds = new HashSet<>();
  private final ProjectNames projectNames;
  private final EntitlementResolver resolver;

  /** Takes the mappers that write to the ID token, and ignores all that are not ours. */
  public static TrackerClaims of(
      KeycloakSession session,
      RealmModel realm,
      String clientId,
      List<ProtocolMapperModel> effectiveMappers) {
    return new TrackerClaims(session, realm, clientId, effectiveMappers, Set.of(TokenType.ID));
  }

  TrackerClaims(
      KeycloakSession session,
      RealmModel realm,
      String clientId,
      List<ProtocolMapperModel> models,
      Set<TokenType> tokens) {
    projectNames = SyncMapper.kindAmong(models.stream()).projectNames();
    Set<ClaimName> incomplete = new HashSet<>();
    for (ProtocolMapperModel model : models) {
      RuleMapper<?> mapper = MAPPERS.get(model.getProtocolMapper());
      if (mapper != null) {
        add(mapper, model, tokens, incomplete);
      }
    }
    // Half a list would revoke the other half, whereas a missing claim changes nothing.
    entries.stream()
        .filter(entry -> incomplete.contains(entry.claim()))
        .forEach(entry -> incompleteKinds.add(entry.rule().kind()));
    entries.removeIf(entry -> incomplete.contains(entry.claim()));
    Set<String> granting = attributes(rules().stream().filter(ProjectRolesRule.class::isInstance));
    resolver =
        new EntitlementResolver(
            rules(),
            new EntitlementResolver.Context(
                clientId, EditableAttributes.among(session, realm, granting), projectNames));
  }

  private void add(
      RuleMapper<?> mapper,
      ProtocolMapperModel model,
      Set<TokenType> tokens,
      Set<ClaimName> incomplete) {
    try {
      ClaimConfig target = mapper.target(model);
      if (!Collections.disjoint(target.tokens(), tokens)) {
        entries.add(
            new Entry(
                model.getId(),
                target.claim(),
                mapper.rule(model, projectNames),
                target.tokens().contains(TokenType.ID)));
      }
    } catch (InvalidSettingException e) {
      problems.add("Mapper \"%s\": %s".formatted(model.getName(), e.getMessage()));
      incompleteKinds.add(mapper.kind());
      mapper.claimIfValid(model).ifPresent(incomplete::add);
    }
  }

  public ResolvedEntitlements resolve(UserSnapshot user, Directory directory) {
    return resolver.resolve(user, directory);
  }

  /** The claims as an ID token would carry them, but for the sync mapper's time. */
  public Map<String, Object> claims(ResolvedEntitlements entitlements) {
    Map<String, Object> claims = new TreeMap<>();
    entries.stream().filter(Entry::inIdToken).forEach(entry -> write(claims, entry, entitlements));
    return claims;
  }

  /** Each claim's path, with its value for a user who holds nothing. */
  public Map<List<String>, Object> emptyClaims() {
    Map<List<String>, Object> claims = new HashMap<>();
    for (Entry entry : entries) {
      claims.put(
          entry.claim().path(), entry.rule().kind() == Entitlement.Kind.ADMIN ? false : List.of());
    }
    return claims;
  }

  /** Whether this is one of the mappers that emit entitlements. */
  public static boolean emitsEntitlements(ProtocolMapperModel model) {
    return MAPPERS.containsKey(model.getProtocolMapper());
  }

  public ProjectNames projectNames() {
    return projectNames;
  }

  /** What stands between a project and a role, by the first mapper of project roles. */
  public String separator() {
    return rules().stream()
        .filter(ProjectRolesRule.class::isInstance)
        .map(rule -> ((ProjectRolesRule) rule).format().separator())
        .findFirst()
        .orElse(".");
  }

  /** Whether a mapper emits entitlements of this kind, and none that should is broken. */
  public boolean emits(Entitlement.Kind kind) {
    return !incompleteKinds.contains(kind)
        && entries.stream().anyMatch(entry -> entry.rule().kind() == kind);
  }

  public List<Rule> rules() {
    return entries.stream().map(Entry::rule).toList();
  }

  /** The attributes that {@link UserSnapshot#attributes} must hold. */
  public Set<String> userAttributes() {
    return attributes(rules().stream());
  }

  public boolean needsOrganizations() {
    return entries.stream().anyMatch(entry -> entry.rule().needsOrganizations());
  }

  /** What is wrong with mappers that an import let through. Their claims are left out. */
  public List<String> problems() {
    return List.copyOf(problems);
  }

  void write(
      Map<String, Object> claims, ProtocolMapperModel model, ResolvedEntitlements entitlements) {
    for (Entry entry : entries) {
      if (entry.mapperId().equals(model.getId())) {
        write(claims, entry, entitlements);
      }
    }
  }

  private static void write(
      Map<String, Object> claims, Entry entry, ResolvedEntitlements entitlements) {
    List<String> values = entitlements.values(entry.rule());
    if (entry.rule().kind() == Entitlement.Kind.ADMIN) {
      entry.claim().or(claims, !values.isEmpty());
    } else {
      entry.claim().addAll(claims, values);
    }
  }

  private static Set<String> attributes(Stream<Rule> rules) {
    return rules.flatMap(rule -> rule.userAttributes().stream()).collect(Collectors.toSet());
  }
}
