package org.trackersync.deploy.benchmark;

import org.trackersync.deploy.harness.TestEnvironment;

/** Measures the Trackers page's requests against a page of the stock console's user list. */
final class ConsoleLists {
  private final TestEnvironment site;

  ConsoleLists(GeneratedRealm generated) {
    site = generated.site;
  }

  /**
   * Opening the Projects tab, which asks Redmine for its projects, and counts the holders on a
   * page.
   */
  Sample.Pair firstPage() {
    return compareWithUserList(30, 50, "/grants/projects?max=20");
  }

  Sample.Pair laterPage() {
    long asOf = site.realm().get(site.trackerPath() + "/grants/projects").path("asOf").asLong();
    return compareWithUserList(20, 30, "/grants/projects?max=20&first=80&asOf=" + asOf);
  }

  private Sample.Pair compareWithUserList(int warmUp, int count, String path) {
    return Sample.interleaved(
        warmUp, count, () -> get(site.trackerPath() + path), () -> get("/users?max=20&first=80"));
  }

  private double get(String path) {
    return Sample.millis(() -> site.realm().send("GET", path, null).ok());
  }
}
