package org.trackersync.protocol;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The subjects that begin with the same two lower-case hexadecimal digits, as Keycloak's user ids
 * do. Any other subject is in no range.
 */
public final class SubjectRange {
  /** The name of each range, from {@code 00} to {@code ff}. */
  public static final List<String> ALL =
      IntStream.range(0, 256).mapToObj(n -> HexFormat.of().toHexDigits((byte) n)).toList();

  private SubjectRange() {}

  /** The name of the subject's range. It is not among {@link #ALL} if there is none. */
  public static String of(String sub) {
    return sub.substring(0, Math.min(2, sub.length()));
  }
}
