package org.trackersync.deploy.gitea;

import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.server.Command;

/** Someone's {@code git} and SSH key, with none of the caller's settings. */
final class Laptop {
  private final Path home;

  /** Makes a key of a type such as {@code ed25519} or {@code rsa}. */
  Laptop(Path parent, String keyType) {
    home = Disk.createFolder(parent.resolve(UUID.randomUUID().toString()));
    Command.of("ssh-keygen", "-q", "-t", keyType, "-N", "", "-C", "my laptop", "-f", "key")
        .in(home)
        .run();
  }

  /** The line of the {@code .pub} file, with its comment. */
  String publicKey() {
    return Disk.read(home.resolve("key.pub")).strip();
  }

  /** The type and the Base64 text. */
  String bareKey() {
    return publicKey().replace(" my laptop", "");
  }

  Command.Result gitClone(String url) {
    Disk.delete(home.resolve("work"));
    return Command.of("git", "clone", url, "work")
        .in(home)
        .withoutVariables("GIT_.*|SSH_.*|XDG_CONFIG_HOME|(?i).*_proxy")
        .environment(
            Map.of(
                "HOME", home.toString(),
                "LC_ALL", "C",
                "GIT_CONFIG_NOSYSTEM", "1",
                "GIT_TERMINAL_PROMPT", "0",
                "GIT_SSH_COMMAND",
                    "ssh -F none -i key -o IdentitiesOnly=yes -o BatchMode=yes -o UserKnownHostsFile=known_hosts -o StrictHostKeyChecking=accept-new"))
        .attempt();
  }
}
