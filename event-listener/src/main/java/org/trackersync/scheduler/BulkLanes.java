package org.trackersync.scheduler;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * The bulk pushes that one worker has under way in the background, so that it stays free for urgent
 * changes. Only that worker starts them.
 */
final class BulkLanes {
  private final Executor executor;
  private final Set<List<String>> batches = ConcurrentHashMap.newKeySet();

  BulkLanes(Executor executor) {
    this.executor = executor;
  }

  int busy() {
    return batches.size();
  }

  /** They are still due, and must not be taken for a second bulk push. */
  Set<String> userIds() {
    return batches.stream().flatMap(List::stream).collect(Collectors.toSet());
  }

  /** The lane is free again by the time that either callback runs. */
  void start(
      List<String> userIds, Runnable push, Runnable succeeded, Consumer<RuntimeException> failed) {
    batches.add(userIds);
    Runnable task =
        () -> {
          try {
            try {
              push.run();
            } finally {
              batches.remove(userIds);
            }
          } catch (RuntimeException e) {
            failed.accept(e);
            return;
          }
          succeeded.run();
        };
    new CoalescingTask(executor, task).wake();
  }
}
