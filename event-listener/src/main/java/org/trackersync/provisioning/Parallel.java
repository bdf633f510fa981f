package org.trackersync.provisioning;

import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.trackersync.context.WorkerThreads;

/** Overlaps the calls for several users, without flooding the tracker. */
final class Parallel {
  private static final int THREADS = 4;

  private Parallel() {}

  /** Starts no further item after a failure, and throws it once those under way have ended. */
  static <T> void forEach(Collection<T> items, Consumer<T> work) {
    Queue<T> waiting = new ConcurrentLinkedQueue<>(items);
    AtomicReference<RuntimeException> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          for (T item = waiting.poll(); item != null; item = waiting.poll()) {
            try {
              work.accept(item);
            } catch (RuntimeException e) {
              failure.compareAndSet(null, e);
              waiting.clear();
            }
          }
        };
    List<CompletableFuture<Void>> others =
        IntStream.range(1, Math.min(THREADS, items.size()))
            .mapToObj(
                i -> CompletableFuture.runAsync(worker, task -> WorkerThreads.create(task).start()))
            .toList();
    worker.run();
    others.forEach(CompletableFuture::join);
    RuntimeException first = failure.get();
    if (first != null) {
      throw first;
    }
  }
}
