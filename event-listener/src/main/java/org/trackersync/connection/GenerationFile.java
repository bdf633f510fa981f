package org.trackersync.connection;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jboss.logging.Logger;
import org.trackersync.protocol.Json;

/**
 * The last generation that this node saw in the database, kept outside it. A database that shows a
 * lower one has been restored. The file is only a hint: without it, nothing is concluded.
 */
record GenerationFile(Path path) {
  private static final Logger LOG = Logger.getLogger(GenerationFile.class);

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

  /** Call only once the generation is committed. Half a number is lower, and so does no harm. */
  void write(long generation) {
    try {
      Files.createDirectories(path.getParent());
      Files.writeString(path, Long.toString(generation));
    } catch (IOException e) {
      LOG.debugf(e, "%s cannot be written, so this node will not notice an older restore", path);
    }
  }
}
