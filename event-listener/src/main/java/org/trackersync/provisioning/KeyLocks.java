package org.trackersync.provisioning;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;

/** Locks by name, within this process. */
final class KeyLocks {
  private final Set<String> held = new HashSet<>();

  /** Takes all the locks at once, so two callers cannot each hold one that the other waits for. */
  <T> T call(Collection<String> keys, Supplier<T> work) {
    acquire(keys);
    try {
      return work.get();
    } finally {
      release(keys);
    }
  }

  void run(Collection<String> keys, Runnable work) {
    call(
        keys,
        () -> {
          work.run();
          return true;
        });
  }

  private synchronized void acquire(Collection<String> keys) {
    while (keys.stream().anyMatch(held::contains)) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("Keycloak is stopping", e);
      }
    }
    held.addAll(keys);
  }

  private synchronized void release(Collection<String> keys) {
    keys.forEach(held::remove);
    notifyAll();
  }
}
