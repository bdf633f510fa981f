package org.trackersync.deploy.contract;

import org.trackersync.deploy.harness.Giteas;

/** The contract, kept through Gitea's API. */
class GiteaContractIT extends Contract {
  @Override
  Setup setUp() {
    var target = new GiteaTarget(Giteas.create("contract-gitea"));
    return new Setup(emptyRealm("contract-gitea"), target);
  }
}
