package org.trackersync.provisioning.plan;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.trackersync.entitlement.NameNormalizer;

/**
 * The public keys in a user's attribute, however they were pasted.
 *
 * @param keys each as its type and Base64 text, which is what makes two keys the same
 * @param unreadable whether there was other text too. It is not kept: it may be a private key
 */
public record SshKeys(List<String> keys, boolean unreadable) {
  static final int MAX_KEYS = 50;
  private static final int MAX_LINE = 16_384;
  private static final Pattern SPACES = Pattern.compile("[\\p{IsWhite_Space}\\uFEFF]+");
  private static final Pattern KEY =
      Pattern.compile("(?:^| )((?:ssh|ecdsa|sk)-[\\w@.-]+ AAAA[A-Za-z0-9+/]+={0,2})(?= |$)");

  public static SshKeys parse(List<String> values) {
    Set<String> keys = new LinkedHashSet<>();
    boolean unreadable = false;
    for (String line : values.stream().flatMap(String::lines).map(NameNormalizer::trim).toList()) {
      if (!line.isEmpty() && !line.startsWith("#")) {
        List<String> found = in(line);
        keys.addAll(found);
        unreadable |= found.isEmpty();
      }
    }
    return new SshKeys(
        keys.stream().limit(MAX_KEYS).toList(), unreadable || keys.size() > MAX_KEYS);
  }

  /** The keys on a line. A one-line form field joins the lines of a pasted file. */
  public static List<String> in(String line) {
    return line.length() > MAX_LINE
        ? List.of()
        : KEY.matcher(SPACES.matcher(line).replaceAll(" "))
            .results()
            .map(match -> match.group(1))
            .filter(key -> decode(key).isPresent())
            .toList();
  }

  /** As {@code ssh-keygen -l} and Gitea show it. */
  static String fingerprint(String key) {
    try {
      byte[] hash = MessageDigest.getInstance("SHA-256").digest(decode(key).orElseThrow());
      return "SHA256:" + Base64.getEncoder().withoutPadding().encodeToString(hash);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Optional<byte[]> decode(String key) {
    try {
      return Optional.of(Base64.getDecoder().decode(key.substring(key.indexOf(' ') + 1)));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }
}
