package org.trackersync.provisioning;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.trackersync.connector.Account;
import org.trackersync.jpa.TrackerStore;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.jpa.provisioning.LinkStore;

/** Reads and writes one tracker's links. Each call is a transaction of its own. */
record Links(TransactionRunner transactions, String trackerId) {
  <T> T read(Function<LinkStore, T> work) {
    return transactions.call(
        session -> work.apply(new LinkStore(TransactionRunner.entities(session), trackerId)));
  }

  <T> T update(Function<TrackerStore, T> work) {
    return transactions.call(session -> work.apply(TrackerStore.lock(session, trackerId)));
  }

  void write(Consumer<LinkStore> work) {
    transactions.run(session -> work.accept(TrackerStore.lock(session, trackerId).links()));
  }

  /** A link for each subject. It is blank for one who has none yet. */
  static Map<String, AccountLink> load(LinkStore store, Collection<String> subs) {
    Map<String, AccountLink> links = new HashMap<>();
    for (List<String> chunk : TransactionRunner.chunks(subs)) {
      Set<String> proposed = store.proposed(chunk);
      store
          .find(chunk)
          .forEach(row -> links.put(row.sub(), AccountLink.of(row, proposed.contains(row.sub()))));
      chunk.forEach(sub -> links.putIfAbsent(sub, new AccountLink(sub, proposed.contains(sub))));
    }
    return links;
  }

  List<AccountLink> all() {
    return read(
        store -> {
          Set<String> proposed = store.allProposed();
          return store.all().stream()
              .map(row -> AccountLink.of(row, proposed.contains(row.sub())))
              .toList();
        });
  }

  /** The links that hold these accounts, by the account's id. */
  Map<String, AccountLink> holders(Collection<Account> accounts) {
    Map<String, Account> byId = new HashMap<>();
    accounts.forEach(account -> byId.put(account.id(), account));
    Map<String, AccountLink> holders = new HashMap<>();
    for (List<String> ids : TransactionRunner.chunks(byId.keySet())) {
      List<Long> numbers = ids.stream().map(byId::get).map(Numbers::ofAccount).toList();
      for (AccountLink link :
          read(
              store ->
                  store.ofAccounts(numbers).stream()
                      .map(row -> AccountLink.of(row, false))
                      .toList())) {
        Account account = link.account == null ? null : byId.get(link.account.id());
        if (account != null && link.holds(account)) {
          holders.put(account.id(), link);
        }
      }
    }
    return holders;
  }
}
