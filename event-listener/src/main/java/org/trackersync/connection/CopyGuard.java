package org.trackersync.connection;

import java.time.Duration;
import java.time.InstantSource;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.jpa.connection.ConnectionEntity;
import org.trackersync.jpa.connection.ConnectionStore;
import org.trackersync.jpa.connection.Installation;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.provisioning.Authority;

/**
 * Keeps a copy of Keycloak from writing to one tracker, which cannot do that itself. It gathers the
 * evidence for a {@link CopyCheck}, and remembers a good result for a while.
 */
final class CopyGuard {
  private static final Duration CHECK_EVERY = Duration.ofSeconds(5);
  private static final Duration ASK_EVERY = Duration.ofMinutes(1);

  /** A question that gets no answer can hold up a push for seconds, so the pauses grow to this. */
  private static final Duration LONGEST_PAUSE = Duration.ofMinutes(10);

  private final String trackerId;
  private final String database;
  private final TransactionRunner transactions;
  private final InstantSource clock;
  private final SenderLookup lookup;
  private final GenerationFile file;

  private long checkAt;
  private long askAt;
  private long pauseAfterSilence;
  private boolean confirmed;

  CopyGuard(
      String trackerId,
      String database,
      TransactionRunner transactions,
      InstantSource clock,
      SenderLookup lookup) {
    this.trackerId = trackerId;
    this.database = database;
    this.transactions = transactions;
    this.clock = clock;
    this.lookup = lookup;
    this.file = GenerationFile.of(trackerId, database);
  }

  /**
   * For one client of the tracker.
   *
   * @param current the installation as it was stored when that client was made
   */
  Authority authority(Installation current, PublicAddress address, String clientId) {
    return new Authority() {
      @Override
      public void require() {
        check(current, address, clientId);
      }

      @Override
      public void takeOver() {
        replace(address);
      }
    };
  }

  private synchronized void check(Installation current, PublicAddress address, String clientId) {
    long now = clock.millis();
    if (now < checkAt
        && new CopyCheck(database, address.fixedPart(), 0).refusal(current).isEmpty()) {
      return;
    }
    checkAt = 0;
    var check = new CopyCheck(database, address.fixedPart(), file.read());
    Installation stored = requireAccepted(check, update(check::visit));
    file.record(stored.generation());
    if (now >= askAt) {
      ask(check, stored, address, clientId);
    }
    checkAt = now + CHECK_EVERY.toMillis();
  }

  private void ask(CopyCheck check, Installation stored, PublicAddress address, String clientId) {
    String issuer = address.issuerAt(stored.url());
    SenderLookup.Answer answer = lookup.ask(issuer, newSender(clientId));
    if (!CopyCheck.answered(stored, answer).equals(stored)) {
      // A takeover may have come while the question was out.
      requireAccepted(
          check,
          update(
              latest ->
                  latest.confirmation() == stored.confirmation()
                      ? CopyCheck.answered(latest, answer)
                      : latest));
    }
    confirmed |= answer == SenderLookup.Answer.KNOWN;
    boolean silent = answer == SenderLookup.Answer.NONE;
    if (silent && !confirmed && stored.confirmation() == Installation.Confirmation.REQUIRED) {
      throw new DeliveryException(
          DeliveryException.Reason.SENDER_UNCONFIRMED,
          "This Keycloak cannot confirm that it is the live one, because it got no answer from %s/tracker-sync/senders, which has answered before. Check that it can reach that URL, or check a dry run and take over. If this is a copy, nothing needs to be done."
              .formatted(issuer));
    }
    long doubled = Math.max(CHECK_EVERY.toMillis(), 2 * pauseAfterSilence);
    pauseAfterSilence = silent ? Math.min(doubled, LONGEST_PAUSE.toMillis()) : 0;
    askAt = clock.millis() + (silent ? pauseAfterSilence : ASK_EVERY.toMillis());
  }

  /** Not the process's own id, which a copy of this database would know too. */
  private String newSender(String clientId) {
    String sender = UUID.randomUUID().toString();
    transactions.run(
        session ->
            TrackerStore.lock(session, trackerId)
                .fences()
                .findOrAdd(clientId)
                .issue(sender, clock.millis()));
    return sender;
  }

  private synchronized void replace(PublicAddress address) {
    var check = new CopyCheck(database, address.fixedPart(), file.read());
    update(before -> check.takeOver(before, address.orElse(before.url()), clock.millis()));
    checkAt = 0;
    askAt = 0;
  }

  private Installation update(UnaryOperator<Installation> change) {
    return transactions.call(
        session -> {
          ConnectionStore store = ConnectionStore.of(session);
          ConnectionEntity row = store.lock(trackerId).orElseThrow(Connections::noCredential);
          Installation changed = change.apply(row.installation());
          store.updateInstallation(trackerId, changed);
          return changed;
        });
  }

  private static Installation requireAccepted(CopyCheck check, Installation stored) {
    check
        .refusal(stored)
        .ifPresent(
            refusal -> {
              throw CopyCheck.failure(refusal, stored);
            });
    return stored;
  }
}
