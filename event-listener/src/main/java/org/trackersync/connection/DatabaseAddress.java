package org.trackersync.connection;

import java.sql.Connection;
import java.util.Arrays;
import java.util.Locale;
import org.keycloak.models.KeycloakSession;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.Json;

/** Where this process reaches Keycloak's database. A copy usually has another address. */
final class DatabaseAddress {
  private DatabaseAddress() {}

  static String digest(KeycloakSession session) {
    return TransactionRunner.entities(session)
        .callWithConnection(
            (Connection connection) ->
                digest(
                    connection.getMetaData().getURL(),
                    connection.getCatalog(),
                    connection.getSchema()));
  }

  /** A driver's options are left out: they are tuned, and can hold a password. */
  static String digest(String jdbcUrl, String catalog, String schema) {
    String address = jdbcUrl.split("[?;]", 2)[0].toLowerCase(Locale.ROOT);
    return Json.digest(Arrays.asList(address, catalog, schema));
  }
}
