package org.trackersync.reader;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lists the ids of a realm's users a page at a time, each page in a session of its own. */
public final class UserIdPager {
  private static final int PAGE = 500;

  /** Each federated user may be a call to the provider, made while a transaction is open. */
  private static final int FEDERATED_PAGE = 250;

  private static final int IDS_AT_A_TIME = 5_000;

  private final Predicate<String> wanted;
  private final Deque<String> waiting = new ArrayDeque<>();
  private @Nullable String after;
  private boolean listed;

  /** How many users to read in one transaction. */
  public static int pageSize(StateReader reader) {
    return reader.hasStorageProviders() ? FEDERATED_PAGE : PAGE;
  }

  public UserIdPager() {
    this(id -> true);
  }

  public UserIdPager(Predicate<String> wanted) {
    this.wanted = wanted;
  }

  /**
   * The next page; empty at the end.
   *
   * @param moreIds asked once, after Keycloak's own users, for further ids to list
   */
  public List<String> next(StateReader reader, Supplier<Collection<String>> moreIds) {
    while (waiting.isEmpty() && !listed) {
      List<String> ids = reader.localUsers().idsAfter(after, IDS_AT_A_TIME);
      ids.stream().filter(wanted).forEach(waiting::add);
      if (ids.isEmpty()) {
        listed = true;
        Set<String> rest = new TreeSet<>(reader.federatedUsers().externalIds());
        rest.addAll(moreIds.get());
        rest.stream().filter(wanted).forEach(waiting::add);
      } else {
        after = ids.get(ids.size() - 1);
      }
    }
    return Stream.generate(waiting::remove)
        .limit(Math.min(pageSize(reader), waiting.size()))
        .toList();
  }
}
