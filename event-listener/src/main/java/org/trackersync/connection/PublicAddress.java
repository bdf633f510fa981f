package org.trackersync.connection;

import java.net.URI;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.RealmModel;
import org.keycloak.services.Urls;
import org.trackersync.wire.IssuerResolver;

/**
 * Where users reach this Keycloak. An address here lacks the realm, so that renaming it raises no
 * alarm.
 *
 * @param configured null unless the settings fix it
 * @param host null unless the settings fix that alone
 * @param seen the one by which an administrator last called this node, if any has
 */
record PublicAddress(
    @Nullable String configured, @Nullable String host, @Nullable String seen, String realmName) {
  static PublicAddress of(IssuerResolver issuers, RealmModel realm) {
    return new PublicAddress(
        withoutRealm(issuers.fixed(realm)),
        issuers.bareHostname(),
        withoutRealm(issuers.seen(realm)),
        realm.getName());
  }

  /** As much of it as the settings fix: all, the host name, or nothing. */
  @Nullable String fixedPart() {
    return configured != null ? configured : host;
  }

  /** The best that is known. */
  String orElse(String recorded) {
    return configured != null ? configured : Objects.requireNonNullElse(seen, recorded);
  }

  /** The realm's issuer. It does not follow the last caller, because a tracker trusts only one. */
  String issuer(String recorded) {
    return issuerAt(Objects.requireNonNullElse(configured, recorded));
  }

  String issuerAt(String url) {
    return Urls.realmIssuer(URI.create(url), realmName);
  }

  private static @Nullable String withoutRealm(@Nullable String issuer) {
    return issuer == null ? null : issuer.substring(0, issuer.lastIndexOf("/realms/"));
  }
}
