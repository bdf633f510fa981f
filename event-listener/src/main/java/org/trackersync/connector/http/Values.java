package org.trackersync.connector.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.DeliveryException.Reason;

/** Takes single values from an answer, fit to be stored and shown. */
public final class Values {
  private static final int MAX_TEXT = 512;

  /** Dots alone would change the path that they are put in. */
  private static final Pattern ID = Pattern.compile("(?!\\.+$)[^\\p{Cc}]{1,255}");

  private Values() {}

  /** An id or a login, by which something is addressed. */
  public static String id(JsonNode value) {
    if ((value.isTextual() || value.isIntegralNumber()) && ID.matcher(value.asText()).matches()) {
      return value.asText();
    }
    throw new DeliveryException(
        Reason.TRACKER,
        "The tracker sent a user or a group without a usable id or name. Check the address.");
  }

  /** Null if there is no text. */
  public static @Nullable String text(JsonNode value) {
    if (!value.isTextual() || value.asText().isEmpty()) {
      return null;
    }
    // PostgreSQL cannot store a null character.
    String text = value.asText().replace('\0', ' ');
    return text.substring(0, Math.min(text.length(), MAX_TEXT));
  }
}
