package org.trackersync.connection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.trackersync.protocol.Json;

/**
 * The last generation that this node saw in the database, kept outside it. A database that shows a
 * lower one has been restored. The file is only a hint: without it, nothing is concluded.
 */
record GenerationFile(Path path) {
  private static final Logger LOG = Logger.getLogger(GenerationFile.class);
  private static final Executor AFTER_FLUSH =
      CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS);

  /** The name depends on the database too, in case a copy runs from the same folder. */
  static GenerationFile of(String trackerId, String database) {
    return new GenerationFile(
        Path.of(System.getProperty("kc.home.dir", "."), "data", "tracker-sync")
            .resolve(Json.digest(trackerId + " " + database) + ".generation"));
  }

  /** Zero if there is none. */
  long read() {
    try {
      return Long.parseLong(Files.readString(path).strip());
    } catch (IOException | NumberFormatException e) {
      return 0;
    }
  }

  /**
   * Call once the generation is committed. It is written a little later, because a database that is
   * killed can lose its last commit, as H2 does.
   */
  void record(long generation) {
    write(generation - 1);
    AFTER_FLUSH.execute(() -> write(generation));
  }

  /** A late write, or half a number, is too low and so does no harm. */
  private void write(long generation) {
    try {
      Files.createDirectories(path.getParent());
      Files.writeString(path, Long.toString(generation));
    } catch (IOException e) {
      LOG.debugf(e, "%s cannot be written, so this node will not notice an older restore", path);
    }
  }
}
