package org.trackersync.reader;

import java.io.IOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.naming.NamingException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.MultivaluedHashMap;
import org.keycloak.component.ComponentModel;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.LDAPConstants;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.storage.StorageId;
import org.keycloak.storage.UserStoragePrivateUtil;
import org.keycloak.storage.UserStorageProvider;
import org.keycloak.storage.UserStorageProviderFactory;
import org.keycloak.storage.UserStorageProviderModel;
import org.keycloak.storage.UserStorageUtil;
import org.keycloak.storage.user.ImportedUserValidation;
import org.keycloak.storage.user.UserLookupProvider;
import org.keycloak.storage.user.UserQueryMethodsProvider;
import org.trackersync.entitlement.UserSnapshot;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.mapper.DirectoryEntry;
import org.trackersync.mapper.UserSnapshots;
import org.trackersync.protocol.LogSanitizer;
import org.trackersync.reader.ldap.LdapPrefetch;

/**
 * Asks user storage providers, such as LDAP, directly. Keycloak's own look-up will not do: it shows
 * a user as disabled while the provider is down, and deletes one whom the provider does not find.
 */
final class FederatedUserReader {
  private static final Logger LOG = Logger.getLogger(FederatedUserReader.class);

  private final KeycloakSession session;
  private final RealmModel realm;

  // One time-out for each provider is enough.
  private final Map<String, UserLookupResult.Failed> failures = new HashMap<>();

  private final Set<String> prefetched = new HashSet<>();

  FederatedUserReader(KeycloakSession session, RealmModel realm) {
    this.session = session;
    this.realm = realm;
  }

  /** Lets {@link #imported} answer for these users from a few searches, where it can. */
  void prefetch(Collection<JpaUserReader.User> rows) {
    Map<String, Map<String, String>> ldapIdsByProvider = new HashMap<>();
    for (JpaUserReader.User row : rows) {
      UserSnapshot user = row.found().user();
      String ldapId = user.firstAttribute(LDAPConstants.LDAP_ID);
      if (row.federationLink() != null && ldapId != null) {
        ldapIdsByProvider
            .computeIfAbsent(row.federationLink(), id -> new HashMap<>())
            .put(user.id(), ldapId);
      }
    }
    for (UserStorageProviderModel model : StorageProviders.of(realm)) {
      Map<String, String> ldapIds = ldapIdsByProvider.get(model.getId());
      if (ldapIds != null && model.isEnabled()) {
        prefetch(model, ldapIds);
      }
    }
  }

  private void prefetch(UserStorageProviderModel model, Map<String, String> ldapIds) {
    try {
      LdapPrefetch.run(provider(model), realm, ldapIds);
    } catch (RuntimeException | LinkageError e) {
      LOG.debug("The search for many users failed, so each is asked for alone", e);
      return;
    }
    // Keycloak's look-up of each row then finds it in the persistence context.
    TransactionRunner.forIds(
        ldapIds.keySet(),
        TransactionRunner.entities(session)
            .createQuery("select u from UserEntity u where u.id in :ids", Object.class));
    prefetched.addAll(ldapIds.keySet());
  }

  /** An imported user. One whom the provider no longer shows counts as disabled. */
  UserLookupResult imported(UserLookupResult.Found local, String providerId) {
    UserLookupResult lookup =
        ask(
            providerId,
            provider -> {
              if (!(provider instanceof ImportedUserValidation validation)) {
                return local;
              }
              UserModel row =
                  UserStoragePrivateUtil.userLocalStorage(session)
                      .getUserById(realm, local.user().id());
              if (row == null) {
                return new UserLookupResult.Gone();
              }
              UserModel user =
                  validation.validate(
                      realm,
                      prefetched.contains(row.getId())
                          ? new StoredMemberships(row, realm, local.user())
                          : row);
              return user == null ? local.disabled() : found(user, local.notBefore());
            });
    // A user who was disabled in Keycloak itself does not wait for the provider.
    return lookup instanceof UserLookupResult.Found
            || lookup instanceof UserLookupResult.Gone
            || local.enabled()
        ? lookup
        : local;
  }

  /** Whether Keycloak's own look-up would leave this imported user in place. */
  boolean stillHas(UserModel row) {
    UserLookupResult result =
        ask(
            row.getFederationLink(),
            provider ->
                provider instanceof ImportedUserValidation validation
                        && validation.validate(realm, row) == null
                    ? new UserLookupResult.Gone()
                    : new UserLookupResult.Excluded());
    return result instanceof UserLookupResult.Excluded;
  }

  /** A user who lives in the provider alone. */
  UserLookupResult external(String userId) {
    String providerId = StorageId.providerId(userId);
    return ask(
        providerId,
        provider -> {
          // Once import is turned on, asking would import the user, under another id.
          boolean imports =
              provider instanceof ImportedUserValidation
                  && new UserStorageProviderModel(realm.getComponent(providerId)).isImportEnabled();
          UserModel user =
              !imports && provider instanceof UserLookupProvider users
                  ? users.getUserById(realm, userId)
                  : null;
          return user == null
              ? new UserLookupResult.Gone()
              : found(
                  user,
                  UserStorageUtil.userFederatedStorage(session).getNotBeforeOfUser(realm, userId));
        });
  }

  /** A user whose copy Keycloak has removed, as the next import would make them. */
  UserLookupResult withoutCopy(String userId, DirectoryEntry entry) {
    return ask(
        entry.providerId(),
        provider -> {
          var model = new UserStorageProviderModel(realm.getComponent(entry.providerId()));
          UserModel user =
              model.isImportEnabled()
                  ? withImportOff(model)
                      .searchForUserByUserAttributeStream(realm, LDAPConstants.LDAP_ID, entry.id())
                      .findFirst()
                      .orElse(null)
                  : null;
          if (user == null) {
            return new UserLookupResult.Gone();
          }
          // The provider answers with any user of the same name that Keycloak has. That is either
          // this one, imported a moment ago, or another, who keeps this one from being imported.
          if (StorageId.isLocalStorage(user.getId())) {
            return entry.providerId().equals(user.getFederationLink())
                    && entry.id().equals(user.getFirstAttribute(LDAPConstants.LDAP_ID))
                ? new UserLookupResult.Reimported(user.getId())
                : new UserLookupResult.Gone();
          }
          UserSnapshot snapshot = UserSnapshots.of(session, realm, user).withId(userId);
          return new UserLookupResult.AwaitingImport(
              new UserLookupResult.Found(snapshot, user.isEnabled(), 0), entry);
        });
  }

  /** The users who live in a provider alone, as far as they can be listed. */
  Set<String> externalIds() {
    List<UserStorageProviderModel> models = StorageProviders.of(realm);
    Set<String> ids = new HashSet<>();
    if (!models.isEmpty()) {
      UserStorageUtil.userFederatedStorage(session)
          .getStoredUsersStream(realm, null, null)
          .forEach(ids::add);
    }
    for (UserStorageProviderModel model : models) {
      try {
        if (model.isEnabled()
            && !model.isImportEnabled()
            && provider(model) instanceof UserQueryMethodsProvider users) {
          users
              .searchForUserStream(realm, Map.of(), null, null)
              .forEach(user -> ids.add(user.getId()));
        }
      } catch (RuntimeException e) {
        LOG.warn(failure(model, e).why());
      }
    }
    ids.removeIf(StorageId::isLocalStorage);
    return ids;
  }

  private UserLookupResult ask(
      String providerId, Function<UserStorageProvider, UserLookupResult> question) {
    ComponentModel component = realm.getComponent(providerId);
    if (component == null) {
      return new UserLookupResult.Gone();
    }
    UserStorageProviderModel model = new UserStorageProviderModel(component);
    if (!model.isEnabled()) {
      // Enabling it again raises an event.
      return new UserLookupResult.Excluded();
    }
    UserLookupResult.Failed failed = failures.get(providerId);
    if (failed != null) {
      return failed;
    }
    try {
      return question.apply(provider(model));
    } catch (RuntimeException e) {
      failed = failure(model, e);
      if (causedByNetwork(e)) {
        failures.put(providerId, failed);
      }
      return failed;
    }
  }

  private UserLookupResult.Found found(UserModel user, int notBefore) {
    return new UserLookupResult.Found(
        UserSnapshots.of(session, realm, user), user.isEnabled(), notBefore);
  }

  // Kept where Keycloak keeps it. LDAP's mappers look for their provider there, and Keycloak's own
  // look-up in this session then reuses the entry that was just found.
  UserStorageProvider provider(UserStorageProviderModel model) {
    if (session.getAttribute(model.getId()) instanceof UserStorageProvider open) {
      return open;
    }
    UserStorageProvider provider = create(model);
    session.setAttribute(model.getId(), provider);
    return provider;
  }

  // A second instance, which builds its users in memory. The setting is changed only in the
  // instance's own copy: given other settings, the factory would replace its shared connection.
  private UserQueryMethodsProvider withImportOff(UserStorageProviderModel model) {
    UserStorageProvider ldap = create(model);
    try {
      // By reflection, because the LDAP provider's classes are not part of Keycloak's SPI.
      var own = (UserStorageProviderModel) ldap.getClass().getMethod("getModel").invoke(ldap);
      own.setConfig(new MultivaluedHashMap<>(own.getConfig()));
      own.setImportEnabled(false);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return (UserQueryMethodsProvider) ldap;
  }

  private UserStorageProvider create(UserStorageProviderModel model) {
    var factory =
        (UserStorageProviderFactory<?>)
            session
                .getKeycloakSessionFactory()
                .getProviderFactory(UserStorageProvider.class, model.getProviderId());
    UserStorageProvider provider = factory.create(session, model);
    session.enlistForClose(provider);
    return provider;
  }

  // Any other failure may be one user's alone, and must not hold up the rest.
  private static boolean causedByNetwork(@Nullable Throwable e) {
    return e != null
        && (e instanceof IOException
            || e instanceof NamingException
            || causedByNetwork(e.getCause()));
  }

  private static UserLookupResult.Failed failure(
      UserStorageProviderModel model, RuntimeException e) {
    LOG.debug("A user storage provider failed", e);
    return new UserLookupResult.Failed(
        LogSanitizer.of(
            "The user storage provider \"%s\" failed (%s)."
                .formatted(model.getName(), e.getClass().getSimpleName())));
  }
}
