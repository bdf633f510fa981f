package org.trackersync.connection;

import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.ClientModel;
import org.keycloak.models.KeycloakSession;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.jpa.connection.ConnectionEntity;
import org.trackersync.jpa.connection.ConnectionStore;
import org.trackersync.jpa.connection.Installation;
import org.trackersync.jpa.connection.StoredCredential;
import org.trackersync.mapper.AddressPolicy;
import org.trackersync.mapper.SyncMapper;
import org.trackersync.mapper.TrackerKind;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.LowerCaseJsonEnum;

/**
 * Saves the settings and credentials of trackers without a plugin, in the caller's transaction. It
 * checks no rights, and gives no secret out.
 */
public final class ConnectionEditor {
  /** What Keycloak holds for a tracker. */
  public enum CredentialState implements LowerCaseJsonEnum {
    STORED,
    VAULT,
    /** There is none that can be used with the settings as they are. */
    MISSING
  }

  /** Settings with a credential that may be used for them. */
  public static final class Draft {
    private final ConnectionSettings settings;
    private final StoredCredential credential;

    private final boolean entered;

    private Draft(ConnectionSettings settings, StoredCredential credential, boolean entered) {
      this.entered = entered;
      this.settings = settings;
      this.credential = credential;
    }

    public ConnectionSettings settings() {
      return settings;
    }
  }

  private final KeycloakSession session;
  private final ConnectionStore store;
  private final Connectors connectors;
  private final PublicAddress here;
  private final String database;
  private final InstantSource clock;

  ConnectionEditor(
      KeycloakSession session,
      Connectors connectors,
      PublicAddress here,
      String database,
      InstantSource clock) {
    this.session = session;
    this.store = ConnectionStore.of(session);
    this.connectors = connectors;
    this.here = here;
    this.database = database;
    this.clock = clock;
  }

  /**
   * With a credential that has just been entered.
   *
   * @throws InvalidSettingException if it is missing or cannot be used
   */
  public Draft draft(ConnectionSettings settings, @Nullable String typed) {
    if (settings.auth() == AuthMethod.REALM_TOKEN) {
      if (Secrets.isEntered(typed)) {
        throw new InvalidSettingException(
            "A token that the realm signs needs no \"token\". Leave it out.");
      }
      return new Draft(settings, new StoredCredential(settings.purpose(), null), true);
    }
    if (typed == null || !Secrets.isEntered(typed)) {
      throw new InvalidSettingException("Enter " + describe(settings) + ", as \"token\".");
    }
    String secret = Secrets.parse(typed, settings.auth());
    return new Draft(settings, new StoredCredential(settings.purpose(), secret), true);
  }

  /**
   * With the credential that the client has.
   *
   * @throws InvalidSettingException unless that was entered for the same address
   */
  public Draft draftKeepingCredential(ClientModel client, ConnectionSettings settings) {
    return credentialFor(client, settings)
        .map(credential -> new Draft(settings, credential, false))
        .orElseThrow(
            () ->
                new InvalidSettingException(
                    "Keycloak sends a credential only to the address that it was entered for. "
                        + (settings.auth() == AuthMethod.REALM_TOKEN
                            ? "Choose the realm's token again, with \"auth\"."
                            : "Enter " + describe(settings) + " again, as \"token\".")));
  }

  /**
   * Calls the tracker, and changes nothing there.
   *
   * @return why it could not be served now
   * @throws InvalidSettingException if the vault has nothing of use
   */
  public Optional<DeliveryException> probe(String clientId, Draft draft) {
    String issuer =
        draft.entered
            ? here.issuerAt(url())
            : issuer(session.getContext().getRealm().getClientByClientId(clientId));
    var request =
        new Connectors.Request(draft.settings, draft.credential.secret(), issuer, clientId);
    try {
      connectors.forOneUse(session, request).ping();
      return Optional.empty();
    } catch (DeliveryException failure) {
      return Optional.of(failure);
    }
  }

  /** Saves a connection that this Keycloak may use at once: a new one, or one to a new address. */
  public void connect(ClientModel client, Draft draft) {
    Installation installation = thisInstallation(client);
    save(client, draft, installation).installation(installation);
  }

  /** Saves changes for the same address. A credential alone does not make a copy the live one. */
  public void update(ClientModel client, Draft draft) {
    // Only a connection leaves this attribute, so a client that has it but no row was imported.
    boolean imported = ConnectionOption.of(client).containsKey(ConnectionOption.AUTH);
    Installation installation = thisInstallation(client);
    ConnectionEntity row =
        save(
            client,
            draft,
            imported ? installation.refused(Installation.Refusal.IMPORTED) : installation);
    if (draft.entered && draft.settings.auth() == AuthMethod.REALM_TOKEN) {
      // Where the settings fix no issuer, this is how an administrator corrects it.
      var check = new CopyCheck(database, here.fixedPart(), 0);
      row.installation(check.readdress(row.installation(), url()));
    }
  }

  public void disconnect(ClientModel client) {
    store.remove(client.getId());
    connectors.forget(client.getId());
    ConnectionOption.store(client, Map.of());
  }

  /** The issuer of the tokens that the realm signs for this client, or would. */
  public String issuer(ClientModel client) {
    return here.issuer(
        store.find(client.getId()).map(row -> row.installation().url()).orElseGet(this::url));
  }

  public CredentialState credentialState(ClientModel client, SyncMapper.Settings sync) {
    AddressPolicy policy = AddressPolicy.of(session);
    ConnectionSettings settings;
    try {
      settings =
          ConnectionSettings.parse(
              sync.kind(),
              policy.check(sync.address(), sync.kind()),
              ConnectionOption.of(client),
              policy::checkTokenUrl);
    } catch (InvalidSettingException e) {
      return CredentialState.MISSING;
    }
    return credentialFor(client, settings)
        .map(
            credential ->
                Secrets.refersToVault(credential.secret())
                    ? CredentialState.VAULT
                    : CredentialState.STORED)
        .orElse(CredentialState.MISSING);
  }

  private Optional<StoredCredential> credentialFor(
      ClientModel client, ConnectionSettings settings) {
    return store
        .find(client.getId())
        .map(ConnectionEntity::credential)
        .filter(credential -> credential.purpose().equals(settings.purpose()));
  }

  private ConnectionEntity save(ClientModel client, Draft draft, Installation ifNew) {
    ConnectionOption.store(client, draft.settings.options());
    ConnectionEntity row = store.lock(client.getId()).orElse(null);
    if (row == null) {
      row =
          new ConnectionEntity(client.getId(), client.getRealm().getId(), draft.credential, ifNew);
      store.add(row);
    } else {
      row.credential(draft.credential);
    }
    return row;
  }

  private Installation thisInstallation(ClientModel client) {
    long seen = GenerationFile.of(client.getId(), database).read();
    return new CopyCheck(database, here.fixedPart(), seen).connect(url(), clock.millis());
  }

  private String url() {
    return here.orElse(Objects.requireNonNull(here.seen()));
  }

  private static String describe(ConnectionSettings settings) {
    if (settings.kind() == TrackerKind.GITEA) {
      return "the access token of a site administrator of Gitea";
    }
    return settings.auth() == AuthMethod.BEARER ? "the bearer token" : "the client secret";
  }
}
