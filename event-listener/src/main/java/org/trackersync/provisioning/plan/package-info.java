/** Decides what to change in a tracker that has no plugin. Free of I/O. */
@NullMarked
package org.trackersync.provisioning.plan;

import org.jspecify.annotations.NullMarked;
