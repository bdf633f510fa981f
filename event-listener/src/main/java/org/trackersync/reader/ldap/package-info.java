/**
 * Reads many LDAP users in a few searches. Only this package uses the classes of Keycloak's LDAP
 * provider.
 */
@NullMarked
package org.trackersync.reader.ldap;

import org.jspecify.annotations.NullMarked;
