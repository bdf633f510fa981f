package org.trackersync.deploy.benchmark;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.trackersync.deploy.client.Response;
import org.trackersync.deploy.contract.Target;
import org.trackersync.deploy.harness.Proxy;

/**
 * Notes when a target answers a write. Keycloak and the baseline both go through it, so both are
 * timed at the same point, and nothing has to poll the target.
 */
final class TimingProxy implements AutoCloseable {
  final AtomicInteger reads = new AtomicInteger();
  final AtomicInteger writes = new AtomicInteger();

  private final AtomicLong lastWrite = new AtomicLong();
  private final Proxy proxy;

  TimingProxy(Target target) {
    proxy =
        new Proxy(
            request -> {
              Optional<Response> answer = request.forwardTo(target.origin());
              if (target.isWrite(request)) {
                lastWrite.set(System.nanoTime());
                writes.incrementAndGet();
              } else {
                reads.incrementAndGet();
              }
              return answer;
            });
  }

  String url() {
    return proxy.url();
  }

  /**
   * Runs the work, and gives the milliseconds from its start until the answer to its last write.
   */
  double millisUntilLastWrite(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (lastWrite.get() - start) / 1e6;
  }

  /** Waits until there have been more writes than these. */
  void awaitWriteAfter(int count) {
    long start = System.nanoTime();
    while (writes.get() <= count) {
      if (System.nanoTime() - start > Duration.ofMinutes(1).toNanos()) {
        throw new IllegalStateException("The change was not written.");
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  @Override
  public void close() {
    proxy.close();
  }
}
