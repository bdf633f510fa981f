package org.trackersync.deploy.cluster;

/** Access that an account has gained or lost. The source says what brought that about. */
record Change(String login, Access access, boolean granted, String source) {
  @Override
  public String toString() {
    return (granted ? "a grant by " : "a revocation by ") + source;
  }
}
