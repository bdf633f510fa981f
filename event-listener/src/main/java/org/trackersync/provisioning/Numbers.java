package org.trackersync.provisioning;

import java.nio.charset.StandardCharsets;
import java.util.UUID;
import java.util.regex.Pattern;
import org.trackersync.connector.Account;

/** Numbers for ids that are text. The migration and its API name accounts and roles by number. */
final class Numbers {
  private static final Pattern DECIMAL = Pattern.compile("[1-9][0-9]{0,14}");
  // Above every decimal id, and still exact in JavaScript.
  private static final long HASHED = 1L << 52;

  private Numbers() {}

  static long ofAccount(Account account) {
    return DECIMAL.matcher(account.id()).matches()
        ? Long.parseLong(account.id())
        : of(account.id());
  }

  static long of(String text) {
    long hash =
        UUID.nameUUIDFromBytes(text.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
    return HASHED | (hash & (HASHED - 1));
  }
}
