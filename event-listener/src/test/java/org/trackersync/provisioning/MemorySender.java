package org.trackersync.provisioning;

import java.time.InstantSource;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.trackersync.connector.Account;
import org.trackersync.jpa.provisioning.LinkEntity;
import org.trackersync.protocol.Change;
import org.trackersync.protocol.DeliveryException;
import org.trackersync.protocol.Entitlements;
import org.trackersync.protocol.PushedSubject;
import org.trackersync.protocol.SubjectResult;
import org.trackersync.protocol.SubjectState;

/** Pushes states to a {@link MemoryTracker}, and keeps the links as Keycloak's database would. */
final class MemorySender {
  /** The node dies, so nothing more is stored. */
  static final class Crash extends Error {
    private static final long serialVersionUID = 1;
  }

  final MemoryTracker tracker = new MemoryTracker();
  final Map<String, LinkEntity> rows = new HashMap<>();
  boolean deletesUsers;
  private long now;

  static SubjectState active(
      String sub, String login, boolean admin, List<String> keys, String... groups) {
    return new SubjectState(
        sub,
        SubjectState.Status.ACTIVE,
        Map.of(
            "preferred_username",
            login,
            "email",
            login + "@example.org",
            Entitlements.CLAIM,
            new Entitlements(List.of(), List.of(groups), admin, keys)),
        null);
  }

  static SubjectState alice(String... groups) {
    return active("a", "alice", false, List.of(), groups);
  }

  static SubjectState aliceIs(SubjectState.Status status) {
    return new SubjectState("a", status, Map.of(), null);
  }

  PushedSubject subject(SubjectState state, Change... hold) {
    return new PushedSubject(state, ++now, List.of(), List.of(hold));
  }

  SubjectResult push(SubjectState state, Change... hold) {
    return push(subject(state, hold));
  }

  SubjectResult push(PushedSubject subject) {
    return write(batch -> batch.apply(subject));
  }

  SubjectResult dryRun(SubjectState state) {
    return new Batch(provisioner(), load(), this::holders, null).apply(subject(state));
  }

  SubjectResult write(Function<Batch, SubjectResult> work) {
    tracker.calls.clear();
    Map<String, AccountLink> links = load();
    rows.replaceAll((sub, row) -> new LinkEntity("t", sub, null, null, false, row.data()));
    try {
      SubjectResult result = work.apply(new Batch(provisioner(), links, this::holders, this::save));
      save(links.values());
      return result;
    } catch (DeliveryException e) {
      save(links.values());
      throw e;
    }
  }

  private Provisioner provisioner() {
    return new Provisioner("r", "t", tracker, deletesUsers, null, InstantSource.system());
  }

  private Map<String, AccountLink> load() {
    Map<String, AccountLink> links = new HashMap<>();
    List.of("a", "b").forEach(sub -> links.put(sub, new AccountLink(sub, false)));
    rows.forEach((sub, row) -> links.put(sub, AccountLink.of(row, false)));
    return links;
  }

  private void save(Collection<AccountLink> links) {
    links.stream()
        .filter(link -> link.desired != null)
        .forEach(link -> rows.put(link.sub, link.toRow("t")));
  }

  private Map<String, AccountLink> holders(Collection<Account> accounts) {
    Map<String, AccountLink> holders = new HashMap<>();
    for (AccountLink link : load().values()) {
      accounts.stream().filter(link::holds).forEach(account -> holders.put(account.id(), link));
    }
    return holders;
  }
}
