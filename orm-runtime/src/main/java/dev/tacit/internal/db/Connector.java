package dev.tacit.internal.db;

import java.sql.Connection;
import java.sql.SQLException;

/** Gets a connection from a driver or a data source. */
interface Connector {
  Connection connect() throws SQLException;
}
