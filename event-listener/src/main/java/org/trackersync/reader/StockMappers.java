package org.trackersync.reader;

import com.fasterxml.jackson.core.type.TypeReference;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ProtocolMapperModel;
import org.keycloak.models.UserModel;
import org.keycloak.protocol.ProtocolMapperUtils;
import org.keycloak.protocol.oidc.mappers.FullNameMapper;
import org.keycloak.protocol.oidc.mappers.HardcodedClaim;
import org.keycloak.protocol.oidc.mappers.OIDCAttributeMapperHelper;
import org.keycloak.protocol.oidc.mappers.UserAttributeMapper;
import org.keycloak.protocol.oidc.mappers.UserPropertyMapper;
import org.keycloak.representations.IDToken;
import org.keycloak.util.JsonSerialization;
import org.keycloak.utils.JsonUtils;
import org.trackersync.entitlement.Directory;
import org.trackersync.entitlement.Group;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.protocol.Entitlements;

/**
 * Writes what Keycloak's attribute, property, full name and hardcoded claim mappers put in an ID
 * token. The mappers themselves need a user session, and a push has none.
 */
final class StockMappers {
  private static final TypeReference<Map<String, Object>> CLAIMS = new TypeReference<>() {};

  private static final Map<String, Function<UserSnapshot, @Nullable String>> PROPERTIES =
      Map.of(
          "id", UserSnapshot::id,
          "username", user -> user.firstAttribute(UserModel.USERNAME),
          "email", user -> user.firstAttribute(UserModel.EMAIL),
          "firstName", user -> user.firstAttribute(UserModel.FIRST_NAME),
          "lastName", user -> user.firstAttribute(UserModel.LAST_NAME),
          "emailVerified", user -> String.valueOf(user.emailVerified()),
          // Only enabled users have claims.
          "enabled", user -> "true");

  private final List<ProtocolMapperModel> mappers;

  StockMappers(List<ProtocolMapperModel> effectiveMappers) {
    mappers =
        effectiveMappers.stream()
            .filter(StockMappers::canReproduce)
            .filter(OIDCAttributeMapperHelper::includeInIDToken)
            .toList();
  }

  static boolean canReproduce(ProtocolMapperModel mapper) {
    return switch (mapper.getProtocolMapper()) {
      case UserAttributeMapper.PROVIDER_ID,
          FullNameMapper.PROVIDER_ID,
          HardcodedClaim.PROVIDER_ID ->
          true;
      case UserPropertyMapper.PROVIDER_ID -> PROPERTIES.containsKey(property(mapper));
      default -> false;
    };
  }

  /** The path of the claim that a mapper is set to write; empty if it has no such setting. */
  static List<String> claimPath(ProtocolMapperModel mapper) {
    String name = mapper.getConfig().get(OIDCAttributeMapperHelper.TOKEN_CLAIM_NAME);
    return name == null ? List.of() : JsonUtils.splitClaimPath(name);
  }

  /** The attribute mapper that names users' SSH keys. It need not write to any token. */
  static Optional<ProtocolMapperModel> sshKeyMapper(List<ProtocolMapperModel> mappers) {
    return mappers.stream()
        .filter(mapper -> mapper.getProtocolMapper().equals(UserAttributeMapper.PROVIDER_ID))
        .filter(mapper -> claimPath(mapper).equals(List.of(Entitlements.SSH_KEYS_CLAIM)))
        .findFirst();
  }

  static boolean writesUserId(ProtocolMapperModel mapper) {
    return mapper.getProtocolMapper().equals(UserPropertyMapper.PROVIDER_ID)
        && property(mapper).equals("id");
  }

  Set<String> userAttributes() {
    return mappers.stream()
        .map(StockMappers::attribute)
        .filter(name -> !name.isEmpty())
        .collect(Collectors.toSet());
  }

  /** Starts from the tracker claims, so that dotted names of both kinds nest together. */
  Map<String, Object> addTo(
      Map<String, Object> trackerClaims, UserSnapshot user, Directory directory) {
    IDToken token = new IDToken();
    token.getOtherClaims().putAll(trackerClaims);
    for (ProtocolMapperModel mapper : mappers) {
      if (mapper.getProtocolMapper().equals(FullNameMapper.PROVIDER_ID)) {
        token.setName(fullName(user));
      } else {
        write(token, mapper, value(mapper, user, directory));
      }
    }
    return JsonSerialization.mapper.convertValue(token, CLAIMS);
  }

  private static void write(IDToken token, ProtocolMapperModel mapper, @Nullable Object value) {
    try {
      OIDCAttributeMapperHelper.mapClaim(token, mapper, value);
    } catch (RuntimeException notOfTheClaimsType) {
      // One user's odd attribute must not keep their lock, or anyone else's, from the tracker.
    }
  }

  private static @Nullable Object value(
      ProtocolMapperModel mapper, UserSnapshot user, Directory directory) {
    return switch (mapper.getProtocolMapper()) {
      case HardcodedClaim.PROVIDER_ID -> mapper.getConfig().get(HardcodedClaim.CLAIM_VALUE);
      case UserPropertyMapper.PROVIDER_ID ->
          Objects.requireNonNull(PROPERTIES.get(property(mapper))).apply(user);
      default -> attributeValues(mapper, user, directory);
    };
  }

  /** As {@code KeycloakModelUtils.resolveAttribute}: the user's values, or else their groups'. */
  private static Collection<String> attributeValues(
      ProtocolMapperModel mapper, UserSnapshot user, Directory directory) {
    String name = attribute(mapper);
    boolean aggregate =
        Boolean.parseBoolean(mapper.getConfig().get(ProtocolMapperUtils.AGGREGATE_ATTRS));
    List<String> own = user.attribute(name);
    if (!own.isEmpty() && !aggregate) {
      return own;
    }
    Set<String> values = new HashSet<>(own);
    for (Group group : groupsAndParents(user, directory)) {
      if (aggregate || values.isEmpty()) {
        values.addAll(group.attributes().getOrDefault(name, List.of()));
      }
    }
    return values;
  }

  /** In the order in which Keycloak asks them: by name, each followed by its parents. */
  private static Collection<Group> groupsAndParents(UserSnapshot user, Directory directory) {
    Map<String, Group> all = new LinkedHashMap<>();
    user.groupIds().stream()
        .map(directory::group)
        .filter(Objects::nonNull)
        .sorted(Comparator.comparing(Group::name).thenComparing(Group::id))
        .forEach(
            joined -> {
              Group group = joined;
              while (group != null && all.putIfAbsent(group.id(), group) == null) {
                String parentId = group.parentId();
                group = parentId == null ? null : directory.group(parentId);
              }
            });
    return all.values();
  }

  private static @Nullable String fullName(UserSnapshot user) {
    String name =
        Stream.of(UserModel.FIRST_NAME, UserModel.LAST_NAME)
            .map(user::firstAttribute)
            .filter(part -> part != null && !part.isEmpty())
            .collect(Collectors.joining(" "));
    return name.isEmpty() ? null : name;
  }

  // Keycloak accepts a property's name with a capital too.
  private static String property(ProtocolMapperModel mapper) {
    String name = attribute(mapper);
    return name.isEmpty() ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
  }

  static String attribute(ProtocolMapperModel mapper) {
    return Objects.requireNonNullElse(
        mapper.getConfig().get(ProtocolMapperUtils.USER_ATTRIBUTE), "");
  }
}
