package org.trackersync.connection;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.keycloak.models.KeycloakSession;
import org.keycloak.vault.VaultStringSecret;
import org.trackersync.entitlement.InvalidSettingException;
import org.trackersync.entitlement.NameNormalizer;

/** Reads a secret as it was pasted, or from the vault. No message repeats any part of it. */
public final class Secrets {
  private static final int MAX_LENGTH = 16_000;
  private static final Pattern VAULT_REFERENCE = Pattern.compile("\\$\\{vault\\.[^\\s/\\\\{}]+}");
  private static final Pattern SCHEME = Pattern.compile("(?i)^(bearer|token)\\s+");
  private static final Pattern FIT_FOR_HEADER = Pattern.compile("[!-~]+");
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private Secrets() {}

  /** Whether something was entered. */
  public static boolean isEntered(@Nullable String typed) {
    return typed != null && !NameNormalizer.trim(typed).isEmpty();
  }

  /** Whether this is meant as a reference to the vault, well-formed or not. */
  public static boolean refersToVault(@Nullable String typed) {
    return typed != null && NameNormalizer.trim(typed).regionMatches(true, 0, "${vault", 0, 7);
  }

  /**
   * What to store for what was typed.
   *
   * @throws InvalidSettingException with the reason
   */
  static String parse(String typed, AuthMethod auth) {
    String literal = refersToVault(typed) ? typed : literal(typed, auth);
    // Also "Bearer ${vault.KEY}", which would otherwise be stored as a reference.
    if (!refersToVault(literal)) {
      return literal;
    }
    String reference = NameNormalizer.trim(typed);
    if (reference.length() > MAX_LENGTH || !VAULT_REFERENCE.matcher(reference).matches()) {
      throw new InvalidSettingException(
          "Write a reference to the vault as ${vault.KEY}, with no space or slash in the key.");
    }
    return reference;
  }

  /**
   * The secret itself. The realm must be in the session's context.
   *
   * @throws InvalidSettingException if the vault has nothing of use
   */
  static String resolve(KeycloakSession session, String stored, AuthMethod auth) {
    if (!VAULT_REFERENCE.matcher(stored).matches()) {
      return stored;
    }
    try (VaultStringSecret entry = session.vault().getStringSecret(stored)) {
      String secret = entry.get().orElse("");
      if (!isEntered(secret)) {
        throw new InvalidSettingException(
            "Keycloak's vault has no entry for the credential. Check the key, and that Keycloak was built with a vault. The file vault looks for a file named REALM_KEY, with each _ in either part doubled.");
      }
      return literal(secret, auth);
    }
  }

  private static String literal(String typed, AuthMethod auth) {
    String text = NameNormalizer.trim(typed);
    if (text.length() > MAX_LENGTH) {
      throw new InvalidSettingException("The credential is over 16,000 characters.");
    }
    if (auth == AuthMethod.CLIENT_CREDENTIALS) {
      if (CONTROL.matcher(text).find()) {
        throw new InvalidSettingException(
            "The client secret has a line end or a control character in it. Enter the secret alone.");
      }
      return text;
    }
    String token = SCHEME.matcher(text).replaceFirst("");
    if (!FIT_FOR_HEADER.matcher(token).matches()) {
      throw new InvalidSettingException(
          "The token has a space, a line end or a character that is not ASCII in it. Enter the token alone, on one line.");
    }
    return token;
  }
}
