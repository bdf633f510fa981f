package org.trackersync.context;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;

/** Makes a call on another thread, so that a tracker and Keycloak work at the same time. */
public final class BackgroundCall {
  private BackgroundCall() {}

  public static <T> CompletableFuture<T> start(Supplier<T> call) {
    return CompletableFuture.supplyAsync(call, task -> WorkerThreads.create(task).start());
  }

  /** Throws what the call threw. */
  public static <T> T await(CompletableFuture<T> call) {
    try {
      return call.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException failure ? failure : e;
    }
  }
}
