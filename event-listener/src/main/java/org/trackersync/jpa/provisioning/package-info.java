/** The tables of trackers that have no plugin, and so cannot remember anything for Keycloak. */
@NullMarked
package org.trackersync.jpa.provisioning;

import org.jspecify.annotations.NullMarked;
