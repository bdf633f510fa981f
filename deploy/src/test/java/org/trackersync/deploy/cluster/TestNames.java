package org.trackersync.deploy.cluster;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The names that the random test draws on. There are few, so that operations keep colliding. */
final class TestNames {
  static final List<String> PROJECTS = List.of("acme", "blog", "infra");
  static final List<String> ROLES = List.of("Manager", "Developer", "Reporter");
  static final List<String> TEAMS = List.of("red", "green", "blue");
  static final List<String> UNITS = numbered("unit-", 5);
  static final List<String> BUNDLES = numbered("bundle-", 3);

  private static final String LOCAL_PREFIX = "user-";
  private static final String LDAP_PREFIX = "ldap-";

  /** Every username ever tried, whether or not Keycloak has that user now. */
  final List<String> usernames = new CopyOnWriteArrayList<>();

  /** Those that operations choose from. */
  final List<String> present = new CopyOnWriteArrayList<>();

  private final AtomicInteger counter = new AtomicInteger();

  static String projectRole(String project, String role) {
    return project + "." + role.toLowerCase(Locale.ROOT);
  }

  static Stream<String> allProjects() {
    return Stream.concat(PROJECTS.stream(), Stream.of(TestDirectory.PROJECT));
  }

  static Stream<String> allProjectRoles() {
    return allProjects().flatMap(project -> ROLES.stream().map(role -> projectRole(project, role)));
  }

  static boolean isLocal(String username) {
    return !username.startsWith(LDAP_PREFIX);
  }

  /** Not so for the account of a tracker's own administrator. */
  static boolean isOfTheTest(String login) {
    return login.startsWith(LOCAL_PREFIX) || login.startsWith(LDAP_PREFIX);
  }

  String newLocalUsername() {
    return newUsername(LOCAL_PREFIX);
  }

  String newLdapUsername() {
    return newUsername(LDAP_PREFIX);
  }

  private String newUsername(String prefix) {
    String name = prefix + counter.incrementAndGet();
    usernames.add(name);
    present.add(name);
    return name;
  }

  private static List<String> numbered(String prefix, int count) {
    return IntStream.range(0, count).mapToObj(i -> prefix + i).toList();
  }
}
