package org.trackersync.deploy.contract;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.trackersync.deploy.client.Realm;
import org.trackersync.deploy.harness.Proxy.Request;

/** A tracker as its own administrator sees and edits it. It shares no code with the JAR. */
public interface Target extends AutoCloseable {
  /**
   * An account.
   *
   * @param roles each as {@code project.role}, in lower case
   */
  record Account(
      String id,
      String login,
      String name,
      String email,
      boolean locked,
      boolean admin,
      Set<String> roles,
      Set<String> groups) {}

  /** The scheme, host and port of its server. */
  String origin();

  /** The id of its client in Keycloak. */
  String clientId();

  /** Makes it a tracker of the realm, which Keycloak reaches at the given origin. */
  Connection connect(Realm realm, String through);

  /** Whether Keycloak asks it to change something. */
  default boolean isWrite(Request request) {
    return !request.method().equals("GET");
  }

  /** All that the request tells it, as readable text. */
  default String contents(Request request) {
    return request.path() + " " + request.body();
  }

  List<Account> accounts();

  default Optional<Account> find(String login) {
    return accounts().stream().filter(account -> account.login().equals(login)).findFirst();
  }

  /** The Keycloak subject that a sign-in would find this account by. */
  String subject(String login);

  /** Creates a project that has the roles Manager, Developer and Reporter. */
  void createProject(String name);

  /** Creates a local account with the email {@code LOGIN@example.org}. */
  void createAccount(String login);

  void addRole(String login, String role);

  void removeRole(String login, String role);

  void setLocked(String login, boolean locked);

  /** Only a tracker with a plugin is asked for its consent. */
  default void allowMigration(boolean allowed) {}

  @Override
  void close();
}
