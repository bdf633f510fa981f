package org.trackersync.deploy.contract;

import org.trackersync.deploy.harness.Scimmy;

/** The contract, kept through SCIM. */
class ScimContractIT extends Contract {
  @Override
  Setup setUp() {
    return new Setup(emptyRealm("contract-scim"), new ScimTarget(new Scimmy("contract-scimmy")));
  }
}
