package org.trackersync.deploy.cluster;

import java.util.stream.Stream;

/** One thing that an account can have in a tracker. The name is empty where the kind has none. */
record Access(Kind kind, String name) {
  static final Access UNLOCKED = new Access(Kind.UNLOCKED, "");
  static final Access ADMIN = new Access(Kind.ADMIN, "");

  enum Kind {
    UNLOCKED,
    ADMIN,
    PROJECT_ROLE,
    GROUP
  }

  static Access projectRole(String name) {
    return new Access(Kind.PROJECT_ROLE, name);
  }

  static Access group(String name) {
    return new Access(Kind.GROUP, name);
  }

  /** Everything that the random test can grant. */
  static Stream<Access> all() {
    return Stream.of(
            Stream.of(UNLOCKED, ADMIN),
            TestNames.allProjectRoles().map(Access::projectRole),
            TestNames.TEAMS.stream().map(Access::group))
        .flatMap(kind -> kind);
  }

  @Override
  public String toString() {
    return (kind + " " + name).strip();
  }
}
