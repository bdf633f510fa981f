package org.trackersync.reader.ldap;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.naming.NamingException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.component.ComponentModel;
import org.keycloak.storage.ldap.LDAPConfig;
import org.keycloak.storage.ldap.LDAPStorageProvider;
import org.keycloak.storage.ldap.LDAPUtils;
import org.keycloak.storage.ldap.idm.model.LDAPDn;
import org.keycloak.storage.ldap.idm.model.LDAPObject;
import org.keycloak.storage.ldap.idm.query.internal.LDAPQuery;
import org.keycloak.storage.ldap.idm.store.ldap.LDAPContextManager;
import org.keycloak.storage.ldap.mappers.membership.CommonLDAPGroupMapper;
import org.keycloak.storage.ldap.mappers.membership.CommonLDAPGroupMapperConfig;
import org.keycloak.storage.ldap.mappers.membership.MembershipType;

/**
 * The LDAP groups that one group or role mapper would find for each of some users. It searches for
 * all of them when the first is asked for, with the union of the mapper's own filters.
 */
final class Memberships {
  private static final Logger LOG = Logger.getLogger(Memberships.class);

  /** No strategy means the first. Active Directory's recursive one cannot be reproduced. */
  private static final Set<String> BY_MEMBER =
      Set.of("", "LOAD_GROUPS_BY_MEMBER_ATTRIBUTE", "LOAD_ROLES_BY_MEMBER_ATTRIBUTE");

  private static final Set<String> BY_MEMBER_OF =
      Set.of("GET_GROUPS_FROM_USER_MEMBEROF_ATTRIBUTE", "GET_ROLES_FROM_USER_MEMBEROF_ATTRIBUTE");

  private final LDAPStorageProvider provider;
  private final LDAPConfig ldap;
  private final String strategy;
  private final Collection<LDAPObject> users;
  private final int limit;
  private final IdentityHashMap<LDAPObject, List<String>> valuesByUser = new IdentityHashMap<>();
  private @Nullable Map<String, List<LDAPObject>> groupsByValue;

  /**
   * Searches for nothing yet.
   *
   * @param limit the most conditions in one filter
   */
  Memberships(
      LDAPStorageProvider provider,
      ComponentModel mapper,
      Collection<LDAPObject> users,
      int limit) {
    this.provider = provider;
    this.ldap = provider.getLdapIdentityStore().getConfig();
    this.strategy = mapper.get(CommonLDAPGroupMapperConfig.USER_ROLES_RETRIEVE_STRATEGY, "");
    this.users = users;
    this.limit = limit;
  }

  /** Empty if only a search for this user alone can tell. */
  Optional<List<LDAPObject>> of(CommonLDAPGroupMapper mapper, LDAPObject user) {
    if (groupsByValue == null) {
      groupsByValue = search(mapper);
    }
    List<String> values = valuesByUser.get(user);
    if (values == null || !groupsByValue.keySet().containsAll(values)) {
      return Optional.empty();
    }
    return Optional.of(values.stream().map(groupsByValue::get).flatMap(List::stream).toList());
  }

  private Map<String, List<LDAPObject>> search(CommonLDAPGroupMapper mapper) {
    boolean byMember = BY_MEMBER.contains(strategy);
    if (!byMember && !BY_MEMBER_OF.contains(strategy)) {
      return Map.of();
    }
    CommonLDAPGroupMapperConfig config = mapper.getConfig();
    Map<String, List<LDAPObject>> found = new HashMap<>();
    try (LDAPQuery query = mapper.createLDAPGroupQuery();
        var connection = LDAPContextManager.create(provider.getSession(), ldap)) {
      for (LDAPObject user : users) {
        List<String> values = byMember ? memberValue(config, user) : groupNames(config, user);
        if (!values.contains(null)) {
          valuesByUser.put(user, values);
        }
      }
      var search =
          new GroupSearch(
              connection.getLdapContext(),
              query,
              byMember
                  ? config.getMembershipLdapAttribute()
                  : config.getLDAPGroupNameLdapAttribute(),
              byMember && config.getMembershipTypeLdapAttribute() == MembershipType.DN);
      List<String> values =
          valuesByUser.values().stream().flatMap(List::stream).distinct().toList();
      for (int from = 0; from < values.size(); from += limit) {
        found.putAll(
            search.groupsWith(values.subList(from, Math.min(from + limit, values.size()))));
      }
    } catch (NamingException | RuntimeException | LinkageError e) {
      LOG.debug("The search for many users' groups failed, so each is asked for alone", e);
    }
    return found;
  }

  /** What a group's member attribute has for this user. */
  private List<String> memberValue(CommonLDAPGroupMapperConfig config, LDAPObject user) {
    List<String> values = new ArrayList<>();
    values.add(
        LDAPUtils.getMemberValueOfChildObject(
            user,
            config.getMembershipTypeLdapAttribute(),
            config.getMembershipUserLdapAttribute(ldap)));
    return values;
  }

  /** The names that Keycloak takes from the user's memberOf attribute. */
  private static List<String> groupNames(CommonLDAPGroupMapperConfig config, LDAPObject user) {
    LDAPDn groups = LDAPDn.fromString(config.getLDAPGroupsDn());
    return user.getAttributeAsSetOrDefault(config.getMemberOfLdapAttribute(), Set.of()).stream()
        .map(LDAPDn::fromString)
        .filter(dn -> dn.isDescendantOf(groups))
        .map(dn -> dn.getFirstRdn().getAttrValue(config.getLDAPGroupNameLdapAttribute()))
        .toList();
  }
}
