package org.trackersync.connection;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.jpa.connection.Installation;
import org.trackersync.jpa.connection.Installation.Confirmation;
import org.trackersync.jpa.connection.Installation.Refusal;
import org.trackersync.protocol.DeliveryException;

/**
 * Decides whether this process belongs to the installation that may write to a tracker.
 *
 * @param database the digest of the address of its database
 * @param fixedAddress its public address or its host name, if the settings fix either
 * @param seenGeneration the highest that this node has seen
 */
record CopyCheck(String database, @Nullable String fixedAddress, long seenGeneration) {
  private static final int MAX_DATABASES = 8;

  /** A generation that starts at the time is above any that an earlier connection reached. */
  Installation connect(String url, long now) {
    return new Installation(
        url, List.of(database), Confirmation.OPTIONAL, null, Math.max(now, seenGeneration));
  }

  /** Earlier addresses of the database stay, because each node of a cluster may have its own. */
  Installation takeOver(Installation before, String url, long now) {
    return new Installation(
        url,
        Stream.concat(Stream.of(database), before.databases().stream())
            .distinct()
            .limit(MAX_DATABASES)
            .toList(),
        Confirmation.WAIVED,
        null,
        Math.max(Math.max(now, seenGeneration), before.generation()));
  }

  /** The same installation under another of its addresses. A copy stays as it is. */
  Installation readdress(Installation stored, String url) {
    return refusal(stored).isPresent() || url.equals(stored.url())
        ? stored
        : new Installation(
            url, stored.databases(), Confirmation.OPTIONAL, null, stored.generation());
  }

  /** Checks what needs no network, and gives the installation as it is to be stored. */
  Installation visit(Installation stored) {
    if (refusal(stored).isPresent()) {
      return stored;
    }
    // Stored, so that it also stops the nodes that have no memory of their own.
    return stored.generation() < seenGeneration
        ? stored.refused(Refusal.OLDER_DATABASE)
        : stored.advanced();
  }

  /** The installation after an answer from its public address. */
  static Installation answered(Installation stored, SenderLookup.Answer answer) {
    return switch (answer) {
      case KNOWN -> stored.with(Confirmation.REQUIRED);
      // Stored, so that a copy does not begin to write when the live Keycloak is down.
      case UNKNOWN ->
          stored.confirmation() == Confirmation.WAIVED
              ? stored
              : stored.refused(Refusal.OTHER_KEYCLOAK_AT_URL);
      case NONE -> stored;
    };
  }

  Optional<Refusal> refusal(Installation stored) {
    if (stored.refusal() != null) {
      return Optional.of(stored.refusal());
    }
    if (!stored.databases().contains(database)) {
      return Optional.of(Refusal.OTHER_DATABASE);
    }
    return fixedAddress == null
            || fixedAddress.equalsIgnoreCase(stored.url())
            || fixedAddress.equalsIgnoreCase(URI.create(stored.url()).getHost())
        ? Optional.empty()
        : Optional.of(Refusal.OTHER_URL);
  }

  static DeliveryException failure(Refusal refusal, Installation stored) {
    String evidence =
        switch (refusal) {
          case IMPORTED -> "This tracker came with an import";
          case OTHER_DATABASE -> "The tracker was connected from a database at another address";
          case OTHER_URL -> "The tracker was connected from the Keycloak at " + stored.url();
          case OTHER_KEYCLOAK_AT_URL -> "Another Keycloak answers at " + stored.url();
          case OLDER_DATABASE -> "The database is older than one that this server has used";
        };
    return new DeliveryException(
        DeliveryException.Reason.OTHER_INSTALLATION,
        evidence
            + ", so this Keycloak may be a copy or an older restore, and writes nothing. If it is meant to be live, check a dry run and then take over.");
  }
}
