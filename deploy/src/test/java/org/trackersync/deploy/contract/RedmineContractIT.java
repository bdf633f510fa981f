package org.trackersync.deploy.contract;

import org.trackersync.deploy.harness.TestEnvironment;

/** The contract, kept by Redmine's plugin. */
class RedmineContractIT extends Contract {
  @Override
  Setup setUp() {
    TestEnvironment site = TestEnvironment.withoutPush("contract-redmine");
    return new Setup(site.realm(), new RedmineTarget(site));
  }
}
