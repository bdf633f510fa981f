/** Reads a tracker through its own API, and carries out single steps there. */
@NullMarked
package org.trackersync.connector;

import org.jspecify.annotations.NullMarked;
