/** SCIM 2.0, as in RFC 7643 and RFC 7644. */
@NullMarked
package org.trackersync.connector.scim;

import org.jspecify.annotations.NullMarked;
