package org.trackersync.deploy.benchmark;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.trackersync.deploy.server.Command;
import org.trackersync.deploy.server.Keycloak;

/** Measures Keycloak's live heap (after a full collection) during and after a reconciliation. */
final class SenderMemory {
  // A short reconciliation is repeated, or its peak would fall between two samples.
  private static final int MIN_SAMPLES = 40;

  private static final long NANOS_PER_USER = 5_000;

  private final long pid;

  SenderMemory(Keycloak keycloak) {
    // The daemon is kc.sh, and the server is its child.
    ProcessHandle script = ProcessHandle.of(keycloak.daemon().pid()).orElseThrow();
    pid = script.children().findFirst().orElse(script).pid();
  }

  /** The peak live heap during a reconciliation of every user, minus the live heap after it. */
  double peakMegabytes(GeneratedRealm generated) {
    double peak = 0;
    for (int samples = 0; samples < MIN_SAMPLES; ) {
      generated.unsettle();
      var reconciling = CompletableFuture.runAsync(generated::reconcile);
      for (; !reconciling.isDone(); samples++) {
        peak = Math.max(peak, liveMegabytes());
        // So that a long run gets about as many samples as a short one.
        LockSupport.parkNanos(generated.users * NANOS_PER_USER);
      }
      reconciling.join();
    }
    return peak - liveMegabytes();
  }

  double liveMegabytes() {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    // This command runs a full collection first. Its output ends with "Total INSTANCES BYTES".
    String histogram = Command.of(jcmd, Long.toString(pid), "GC.class_histogram").run().strip();
    return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1)) / 1e6;
  }
}
