package org.trackersync.deploy.cluster;

import org.trackersync.deploy.Disk;
import org.trackersync.deploy.server.Redmine;

/** Every row of a Redmine's database, as it was when this was made. */
record RedmineBackup(Redmine redmine) {
  private static final String SCRIPTS = "/org/trackersync/deploy/delivery/";

  RedmineBackup {
    redmine.ruby(Disk.resource(RedmineBackup.class, SCRIPTS + "back_up.rb"));
  }

  void restore() {
    redmine.ruby(Disk.resource(RedmineBackup.class, SCRIPTS + "restore.rb"));
  }
}
