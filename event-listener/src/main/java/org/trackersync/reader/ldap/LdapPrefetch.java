package org.trackersync.reader.ldap;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.LDAPConstants;
import org.keycloak.models.RealmModel;
import org.keycloak.storage.UserStorageProvider;
import org.keycloak.storage.ldap.LDAPConfig;
import org.keycloak.storage.ldap.LDAPStorageProvider;
import org.keycloak.storage.ldap.LDAPUtils;
import org.keycloak.storage.ldap.idm.model.LDAPObject;
import org.keycloak.storage.ldap.idm.query.Condition;
import org.keycloak.storage.ldap.idm.query.internal.LDAPQuery;
import org.keycloak.storage.ldap.idm.query.internal.LDAPQueryConditionsBuilder;
import org.keycloak.storage.ldap.idm.store.ldap.LDAPUtil;
import org.keycloak.storage.ldap.mappers.LDAPStorageMapper;
import org.keycloak.storage.ldap.mappers.membership.group.GroupLDAPStorageMapper;
import org.keycloak.storage.ldap.mappers.membership.group.GroupLDAPStorageMapperFactory;
import org.keycloak.storage.ldap.mappers.membership.role.RoleLDAPStorageMapper;
import org.keycloak.storage.ldap.mappers.membership.role.RoleLDAPStorageMapperFactory;

/**
 * Hands Keycloak's LDAP provider and mappers, in one session, the entries that they would search
 * for one user at a time. They still make the users from them, and still search for whatever is not
 * here. So a search of ours that fails or is cut short costs time, and takes nothing away.
 */
public final class LdapPrefetch {
  private static final int USERS_IN_A_SEARCH = 250;

  private final LDAPStorageProvider provider;
  private final KeycloakSession session;
  private final LDAPConfig config;
  private final RealmModel realm;

  private LdapPrefetch(LDAPStorageProvider provider, RealmModel realm) {
    this.provider = provider;
    this.session = provider.getSession();
    this.config = provider.getLdapIdentityStore().getConfig();
    this.realm = realm;
  }

  /**
   * Fetches the entries and groups of imported users. It does nothing for any provider but
   * Keycloak's own for LDAP, because a subclass may search differently.
   *
   * @param ldapIds by user id
   */
  public static void run(
      UserStorageProvider provider, RealmModel realm, Map<String, String> ldapIds) {
    if (provider.getClass() == LDAPStorageProvider.class) {
      new LdapPrefetch((LDAPStorageProvider) provider, realm).run(ldapIds);
    }
  }

  private void run(Map<String, String> ldapIds) {
    int limit =
        Math.max(1, provider.getModel().get(LDAPConstants.MAX_CONDITIONS, USERS_IN_A_SEARCH));
    Map<String, LDAPObject> entries = new HashMap<>();
    List<String> ids = List.copyOf(Set.copyOf(ldapIds.values()));
    for (int from = 0; from < ids.size(); from += limit) {
      entries.putAll(users(ids.subList(from, Math.min(from + limit, ids.size()))));
    }
    ldapIds.forEach(
        (userId, ldapId) -> {
          LDAPObject entry = entries.get(ldapId);
          if (entry != null && provider.getUserManager().getManagedLDAPObject(userId) == null) {
            provider.getUserManager().setManagedLDAPObject(userId, entry);
          }
        });
    realm
        .getComponentsStream(provider.getModel().getId(), LDAPStorageMapper.class.getName())
        .forEach(model -> replaceMapper(model, entries.values(), limit));
  }

  /** By id, without an id that several entries have. */
  private Map<String, LDAPObject> users(List<String> ldapIds) {
    var conditions = new LDAPQueryConditionsBuilder();
    try (LDAPQuery query = LDAPUtils.createQueryForUserSearch(provider, realm)) {
      query.addWhereCondition(
          conditions.orCondition(
              ldapIds.stream()
                  .map(id -> conditions.equal(config.getUuidLDAPAttributeName(), stored(id)))
                  .toArray(Condition[]::new)));
      return query.getResultList().stream()
          .filter(entry -> entry.getUuid() != null)
          .collect(Collectors.groupingBy(LDAPObject::getUuid))
          .values()
          .stream()
          .filter(same -> same.size() == 1)
          .collect(Collectors.toMap(same -> same.get(0).getUuid(), same -> same.get(0)));
    }
  }

  /** An id as the directory stores it. */
  private Object stored(String ldapId) {
    if (config.isObjectGUID()) {
      return LDAPUtil.encodeObjectGUID(ldapId);
    }
    return config.isEdirectoryGUID() ? LDAPUtil.encodeObjectEDirectoryGUID(ldapId) : ldapId;
  }

  // The session keeps each mapper under its component's id.
  private void replaceMapper(ComponentModel model, Collection<LDAPObject> users, int limit) {
    Object factory =
        session
            .getKeycloakSessionFactory()
            .getProviderFactory(LDAPStorageMapper.class, model.getProviderId());
    var memberships = new Memberships(provider, model, users, limit);
    if (factory != null && factory.getClass() == GroupLDAPStorageMapperFactory.class) {
      session.setAttribute(
          model.getId(),
          new GroupLDAPStorageMapper(model, provider, (GroupLDAPStorageMapperFactory) factory) {
            @Override
            protected List<LDAPObject> getLDAPGroupMappings(LDAPObject user) {
              return memberships.of(this, user).orElseGet(() -> super.getLDAPGroupMappings(user));
            }
          });
    } else if (factory != null && factory.getClass() == RoleLDAPStorageMapperFactory.class) {
      session.setAttribute(
          model.getId(),
          new RoleLDAPStorageMapper(model, provider, (RoleLDAPStorageMapperFactory) factory) {
            @Override
            protected List<LDAPObject> getLDAPRoleMappings(LDAPObject user) {
              return memberships.of(this, user).orElseGet(() -> super.getLDAPRoleMappings(user));
            }
          });
    }
  }
}
