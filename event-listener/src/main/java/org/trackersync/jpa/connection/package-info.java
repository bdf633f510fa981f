/** The table of the credentials for trackers without a plugin. */
@NullMarked
package org.trackersync.jpa.connection;

import org.jspecify.annotations.NullMarked;
