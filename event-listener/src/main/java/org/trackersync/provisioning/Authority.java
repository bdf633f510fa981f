package org.trackersync.provisioning;

/** Tells the live Keycloak from a copy, for a tracker that cannot. */
public interface Authority {
  /** Throws a {@link DeliveryException} unless this Keycloak may write to the tracker. */
  void require();

  /** Makes this Keycloak one that may. */
  void takeOver();
}
