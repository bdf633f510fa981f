package org.trackersync.provisioning.plan;

import org.trackersync.connector.Profile;
import org.trackersync.protocol.Change;

/** One write to a tracker. */
public sealed interface Step {
  /** What the step is reported as, and held by. */
  Change change();

  record CreateAccount(Profile profile) implements Step {
    @Override
    public Change change() {
      return new Change("add", "account", null);
    }
  }

  /** Makes the account carry the subject. */
  record LinkAccount() implements Step {
    @Override
    public Change change() {
      return new Change("update", "account", null);
    }
  }

  record UpdateProfile(Profile profile) implements Step {
    @Override
    public Change change() {
      return new Change("update", "profile", null);
    }
  }

  /** Creates a group, and adds the account to it. */
  record CreateGroup(Desired.Membership membership) implements Step {
    @Override
    public Change change() {
      return new Change("add", membership.kind().code(), membership.value());
    }
  }

  record Add(Grant grant) implements Step {
    @Override
    public Change change() {
      return grant.change("add");
    }
  }

  record Remove(Grant grant) implements Step {
    @Override
    public Change change() {
      return grant.change("remove");
    }
  }

  record DeleteAccount() implements Step {
    @Override
    public Change change() {
      return new Change("remove", "account", null);
    }
  }
}
