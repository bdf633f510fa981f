package org.trackersync.deploy.demo;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.server.Ports;

/** Each server stores the other's address, so the demo keeps its ports for as long as its data. */
record DemoPorts(int keycloak, int management, int redmine) {
  /** The customary ports, or others where those are taken. */
  static DemoPorts choose() {
    return new DemoPorts(prefer(8080), prefer(9000), prefer(3000));
  }

  static DemoPorts read(Path file) {
    int[] ports = readFree(file);
    return new DemoPorts(ports[0], ports[1], ports[2]);
  }

  /** The ports that a file names, none of which may be in use. */
  static int[] readFree(Path file) {
    int[] ports =
        Stream.of(Disk.read(file).strip().split(" ")).mapToInt(Integer::parseInt).toArray();
    for (int port : ports) {
      if (!Ports.isFree(port)) {
        throw new IllegalStateException(
            "The demo was set up on port %d, which is now in use. Free it, or run deploy/demo --reset."
                .formatted(port));
      }
    }
    return ports;
  }

  void write(Path file) {
    Disk.write(file, keycloak + " " + management + " " + redmine + "\n");
  }

  static int prefer(int port) {
    return Ports.isFree(port) ? port : Ports.free();
  }
}
