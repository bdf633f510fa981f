/** Gitea's REST API. */
@NullMarked
package org.trackersync.connector.gitea;

import org.jspecify.annotations.NullMarked;
