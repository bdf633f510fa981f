/** Reaches each kind of tracker: its settings, its credential, and the guard against a copy. */
@NullMarked
package org.trackersync.connection;

import org.jspecify.annotations.NullMarked;
