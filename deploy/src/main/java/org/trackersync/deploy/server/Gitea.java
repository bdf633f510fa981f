package org.trackersync.deploy.server;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.trackersync.deploy.Build;
import org.trackersync.deploy.Disk;
import org.trackersync.deploy.Unchecked;
import org.trackersync.deploy.client.GiteaApi;
import org.trackersync.deploy.client.Http;

/** The real Gitea on SQLite, with git over HTTP and SSH. Set it up, then start. */
public final class Gitea implements AutoCloseable {
  public static final String ADMIN = "gitea-admin";
  public static final String PASSWORD = "admin-password";

  /** What sync's access token needs. */
  public static final String SYNC_SCOPES = "write:admin,write:organization,read:user";

  public static final String MISSING =
      "Gitea 1.25 is missing. Put gitea on the PATH, or micromamba, with which deploy/test and deploy/demo install it.";

  private static final Path CACHE = Path.of("/var/cache/tracker-sync");

  /** Where {@code deploy/common.sh} installs it. */
  private static final String INSTALLED = CACHE + "/gitea-1.25/bin";

  private static final String NOBODY = "65534";
  private static final boolean ROOT = "root".equals(System.getProperty("user.name"));

  private final Path data;
  private final Daemon daemon;
  private int port = Ports.free();
  private int sshPort = Ports.free();
  private int pageSize = 50;
  private @Nullable Path program;

  /**
   * A throw-away server that logs to {@code logs/NAME.log}. Its data is not in the source tree,
   * which the user that it runs as may be unable to enter.
   */
  public Gitea(String name) {
    this(
        Unchecked.get(() -> Files.createTempDirectory("tracker-sync-gitea")),
        new Daemon(Build.target().resolve("servers").resolve(name), Build.log(name)));
  }

  /** A server whose data lasts. It is under {@code home}, unless Gitea could not get there. */
  public Gitea(Path home, Path log) {
    this(
        !ROOT || isOpenToAll(home)
            ? home.resolve("data")
            : CACHE.resolve("gitea-data-" + Disk.fingerprint(home.toString())),
        new Daemon(home, log));
  }

  private Gitea(Path data, Daemon daemon) {
    this.data = data;
    this.daemon = daemon;
  }

  /** Gitea 1.25, from the {@code PATH} or else from where our scripts install it. */
  public static Optional<Path> program() {
    String[] path = System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1);
    return Stream.concat(Arrays.stream(path), Stream.of(INSTALLED))
        .map(folder -> Path.of(folder, "gitea").toAbsolutePath())
        .filter(Files::isExecutable)
        .filter(file -> Command.of(file.toString(), "--version").run().contains("version 1.25."))
        .findFirst();
  }

  public Gitea ports(int http, int ssh) {
    port = http;
    sshPort = ssh;
    return this;
  }

  /** The most items that the API puts on a page. */
  public Gitea pageSize(int items) {
    pageSize = items;
    return this;
  }

  /** Starts on the data that is there. The first time, it creates the administrator. */
  public Gitea start() {
    daemon.kill();
    Disk.write(
        data.resolve("app.ini"),
        Disk.resource(Gitea.class, "gitea.ini").formatted(port, sshPort, pageSize));
    if (ROOT) {
      Command.of("chown", "-R", NOBODY, data.toString()).run();
    }
    daemon.start(command(List.of("web")), () -> Http.get(url() + "/api/healthz").status() == 200);
    if (token().isEmpty()) {
      run(
          "admin",
          "user",
          "create",
          "--admin",
          "--must-change-password=false",
          "--username=" + ADMIN,
          "--password=" + PASSWORD,
          "--email=" + ADMIN + "@example.org");
      Disk.write(data.resolve("token"), createToken(ADMIN, "all"));
    }
    return this;
  }

  /** Runs {@code gitea ARGUMENTS} on this server's data, and gives the output. */
  public String run(String... arguments) {
    return command(List.of(arguments)).run();
  }

  /** Adds Keycloak as the authentication source of this name, and gives the source's id. */
  public int addSource(String name, String issuer, String clientId, String secret) {
    run(
        "admin",
        "auth",
        "add-oauth",
        "--provider=openidConnect",
        "--name=" + name,
        "--key=" + clientId,
        "--secret=" + secret,
        "--auto-discover-url=" + issuer + "/.well-known/openid-configuration");
    return sourceId(name);
  }

  /** Adds a source that needs no running provider, for tests in which nobody signs in. */
  public int addUnusedSource(String name) {
    run(
        "admin",
        "auth",
        "add-oauth",
        "--provider=gitea",
        "--name=" + name,
        "--key=unused",
        "--secret=unused",
        "--use-custom-urls=true",
        "--custom-auth-url=" + url(),
        "--custom-token-url=" + url(),
        "--custom-profile-url=" + url());
    return sourceId(name);
  }

  public int sourceId(String name) {
    return run("admin", "auth", "list")
        .lines()
        .map(line -> line.split("\\s+", -1))
        .filter(columns -> columns.length > 1 && columns[1].equals(name))
        .mapToInt(columns -> Integer.parseInt(columns[0]))
        .findFirst()
        .orElseThrow();
  }

  /** A new access token of this user, with scopes such as {@code write:admin,read:user}. */
  public String createToken(String username, String scopes) {
    return run(
            "admin",
            "user",
            "generate-access-token",
            "--raw",
            "--username=" + username,
            "--scopes=" + scopes,
            "--token-name=token-" + System.nanoTime())
        .strip();
  }

  /** The administrator's access token, which has every scope. */
  public String token() {
    return Disk.read(data.resolve("token"));
  }

  public GiteaApi api() {
    return new GiteaApi(url(), token());
  }

  public String url() {
    return "http://127.0.0.1:" + port;
  }

  /** The address for {@code git clone} of a repository such as {@code acme/site}. */
  public String sshUrl(String repository) {
    return "ssh://git@127.0.0.1:" + sshPort + "/" + repository + ".git";
  }

  public Daemon daemon() {
    return daemon;
  }

  /** Ends the server and deletes its data. */
  @Override
  public void close() {
    daemon.kill();
    Disk.delete(data);
  }

  private static boolean isOpenToAll(Path folder) {
    return Stream.iterate(folder.toAbsolutePath(), Objects::nonNull, Path::getParent)
        .filter(Files::exists)
        .map(ancestor -> Unchecked.get(() -> Files.getPosixFilePermissions(ancestor)))
        .allMatch(permissions -> permissions.contains(PosixFilePermission.OTHERS_EXECUTE));
  }

  /** Gitea refuses to run as root. */
  private Command command(List<String> arguments) {
    if (program == null) {
      program = program().orElseThrow(() -> new IllegalStateException(MISSING));
    }
    Command command =
        ROOT
            ? Command.of(
                "setpriv",
                "--reuid=" + NOBODY,
                "--regid=" + NOBODY,
                "--clear-groups",
                program.toString())
            : Command.of(program.toString());
    return command
        .arguments(List.of("--work-path=" + data, "--config=" + data.resolve("app.ini")))
        .arguments(arguments)
        .in(data)
        .withoutVariables("GITEA_.*|(?i)(https?|all)_proxy")
        .environment(Map.of("HOME", data.toString()));
  }
}
