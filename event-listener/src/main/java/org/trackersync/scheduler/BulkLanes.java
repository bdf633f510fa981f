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

  /**
   * A failure is recorded while the lane is still busy, or its users would be sent again at once.
   *
   * @param ended runs once the lane is free
   */
  void start(
      List<String> userIds, Runnable push, Consumer<RuntimeException> failed, Runnable ended) {
    batches.add(userIds);
    Runnable task =
        () -> {
          try {
            push.run();
          } catch (RuntimeException e) {
            failed.accept(e);
          } finally {
            batches.remove(userIds);
          }
          ended.run();
        };
    new CoalescingTask(executor, task).wake();
  }
}
