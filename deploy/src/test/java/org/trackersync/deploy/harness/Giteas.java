package org.trackersync.deploy.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.trackersync.deploy.server.Gitea;

/** Gitea for tests. Without it they are skipped, except where {@code CI=true}: there they fail. */
public final class Giteas {
  private Giteas() {}

  /**
   * An empty server that is yet to be started. Call this in {@code @BeforeAll}: in a static
   * initializer, JUnit takes a skip for a failure.
   */
  public static Gitea create(String name) {
    assumeTrue(isExpected(), Gitea.MISSING);
    return new Gitea(name);
  }

  public static boolean isExpected() {
    return "true".equals(System.getenv("CI")) || Gitea.program().isPresent();
  }
}
