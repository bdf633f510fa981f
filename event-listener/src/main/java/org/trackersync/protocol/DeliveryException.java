package org.trackersync.protocol;

import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import java.time.Duration;

/** Why a tracker cannot be served, in words that an administrator can act on. */
public final class DeliveryException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public enum Reason implements LowerCaseJsonEnum {
    /** A mapper's settings, or the realm's keys, cannot be used. */
    SETTINGS,
    /** Something answers at the address, but it is not this provider's sync endpoint. */
    ADDRESS,
    UNREACHABLE,
    TIMEOUT,
    CERTIFICATE,
    CLOCK,
    ISSUER,
    AUDIENCE,
    KEYS,
    VERSION,
    /**
     * The tracker follows another Keycloak: this one is a copy, an older restore or was replaced.
     */
    OTHER_INSTALLATION,
    /** The tracker got no answer when it asked the issuer about this Keycloak process. */
    SENDER_UNCONFIRMED,
    /** The tracker's administrator has not consented to a migration. Pushes never get this. */
    MIGRATION_OFF,
    /** The tracker refuses or fails for a reason of its own. */
    TRACKER,
    /** Keycloak's own database, or a bug. */
    @JsonEnumDefaultValue
    INTERNAL;

    /** Whether a takeover would end this failure. */
    public boolean refusesInstallation() {
      return this == OTHER_INSTALLATION || this == SENDER_UNCONFIRMED;
    }
  }

  private final Reason reason;
  private final Duration retryAfter;
  private boolean providerMissing;
  private boolean unprocessed;

  public DeliveryException(Reason reason, String message) {
    this(reason, message, Duration.ZERO);
  }

  public DeliveryException(Reason reason, String message, Duration retryAfter) {
    super(LogSanitizer.of(message));
    this.reason = reason;
    this.retryAfter = retryAfter;
  }

  public static DeliveryException of(RuntimeException e) {
    if (e instanceof DeliveryException failure) {
      return failure;
    }
    DeliveryException failure =
        new DeliveryException(
            Reason.INTERNAL,
            "Keycloak could not read or store the state (%s). See Keycloak's log."
                .formatted(e.getClass().getSimpleName()));
    failure.initCause(e);
    return failure;
  }

  /** The sync endpoint is there, but it has no provider of the name in the sync URL. */
  public static DeliveryException providerMissing(String message, Duration retryAfter) {
    var failure = new DeliveryException(Reason.ADDRESS, message, retryAfter);
    failure.providerMissing = true;
    return failure;
  }

  /** Notes that the request has certainly changed nothing, and never will. */
  public DeliveryException unprocessed() {
    unprocessed = true;
    return this;
  }

  public boolean isUnprocessed() {
    return unprocessed;
  }

  public boolean isProviderMissing() {
    return providerMissing;
  }

  public Reason reason() {
    return reason;
  }

  /** How long the tracker asked to be left alone; zero if it did not. */
  public Duration retryAfter() {
    return retryAfter;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
