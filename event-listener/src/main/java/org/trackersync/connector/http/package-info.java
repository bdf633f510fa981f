/** Calls a tracker's JSON API, and trusts nothing that it answers. */
@NullMarked
package org.trackersync.connector.http;

import org.jspecify.annotations.NullMarked;
