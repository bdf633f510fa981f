/**
 * Does for a tracker without a plugin what Redmine's plugin does: applies states, and keeps track
 * of what it granted.
 */
@NullMarked
package org.trackersync.provisioning;

import org.jspecify.annotations.NullMarked;
