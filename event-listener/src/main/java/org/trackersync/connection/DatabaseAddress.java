package org.trackersync.connection;

import jakarta.persistence.EntityManager;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import org.keycloak.models.KeycloakSession;
import org.trackersync.jpa.TransactionRunner;
import org.trackersync.protocol.Json;

/** Where this process reaches Keycloak's database. A copy usually has another address. */
final class DatabaseAddress {
  private static final String H2_FILE = "jdbc:h2:file:";

  private DatabaseAddress() {}

  static String digest(KeycloakSession session) {
    EntityManager entities = TransactionRunner.entities(session);
    // Keycloak's option db-schema sets this, and leaves the connection's own schema as it is.
    Object schema =
        entities.getEntityManagerFactory().getProperties().get("hibernate.default_schema");
    return entities.callWithConnection(
        (Connection connection) ->
            digest(
                connection.getMetaData().getURL(),
                connection.getCatalog(),
                Objects.toString(schema, connection.getSchema())));
  }

  /** A driver's options are left out: they are tuned, and can hold a password. */
  static String digest(String jdbcUrl, String catalog, String schema) {
    String address = jdbcUrl.split("[?;]", 2)[0];
    if (address.startsWith(H2_FILE)) {
      address =
          Path.of(address.substring(H2_FILE.length())).toAbsolutePath().normalize().toString();
    }
    return Json.digest(Arrays.asList(address.toLowerCase(Locale.ROOT), catalog, schema));
  }
}
