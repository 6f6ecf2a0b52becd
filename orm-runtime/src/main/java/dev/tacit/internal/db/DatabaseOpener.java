package dev.tacit.internal.db;

import dev.tacit.OrmException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Locale;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Turns settings into an open database, or into an error that says what is wrong with them. */
final class DatabaseOpener {
  private static final String URL_FORMS =
      "Use jdbc:sqlite:app.db, jdbc:sqlite::memory: or jdbc:postgresql://host:5432/database.";

  private DatabaseOpener() {}

  static Database open(DatabaseSettings settings) {
    String url = settings.url();
    DataSource source = settings.dataSource();
    if (url != null && source != null) {
      throw new OrmException("Both a URL and a data source are set. Give the builder only one.");
    }
    if (source != null) {
      return open(settings, new SourceConnector(source, settings.user(), settings.password()));
    }
    if (url == null) {
      throw new OrmException("No database is set. Call url() or dataSource(). " + URL_FORMS);
    }
    if (url.toLowerCase(Locale.ROOT).startsWith(SqliteConnector.PREFIX)) {
      QuietSlf4j.start();
      SqliteConnector connector = new SqliteConnector(url);
      return open(settings, connector, new SqliteBackend(connector.temporaryFile()));
    }
    if (url.startsWith(PostgresConnector.PREFIX)) {
      PostgresConnector connector =
          new PostgresConnector(url, settings.user(), settings.password());
      return open(settings, connector, new PostgresBackend(connector.setsPrepareThreshold()));
    }
    throw new OrmException(
        "Cannot open \""
            + settings
            + "\": it is not a SQLite or PostgreSQL JDBC URL. "
            + URL_FORMS);
  }

  private static Database open(DatabaseSettings settings, Connector connector, Backend backend) {
    Connection connection = null;
    try {
      connection = connector.connect();
      LinkSource pool = new OwnPool(backend, connector, backend.adopt(connection));
      return new Database(backend, pool, settings.onStatement());
    } catch (SQLException e) {
      Link.closeQuietly(connection);
      backend.close();
      throw cannotOpen(settings, backend.failure(e, null).reason(), e);
    }
  }

  private static Database open(DatabaseSettings settings, SourceConnector connector) {
    QuietSlf4j.start();
    Backend backend = null;
    try {
      Connection physical;
      try (Connection probe = connector.connect()) {
        backend = backendOf(probe);
        physical = backend.unwrap(probe);
      }
      if (physical.isClosed()) {
        // The data source does not pool, and a new connection for each read would be far too slow.
        return open(settings, connector, backend);
      }
      LinkSource pool = new ApplicationPool(backend, connector);
      pool.giveBack(pool.take());
      return new Database(backend, pool, settings.onStatement());
    } catch (SQLException e) {
      if (backend != null) {
        backend.close();
      }
      throw cannotOpen(settings, String.valueOf(e.getMessage()), e);
    }
  }

  private static Backend backendOf(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    return switch (product) {
      case "SQLite" -> new SqliteBackend(null);
      case "PostgreSQL" -> new PostgresBackend(false);
      default ->
          throw new SQLException("it leads to " + product + "; Tacit needs SQLite or PostgreSQL");
    };
  }

  private static OrmException cannotOpen(DatabaseSettings settings, String said, SQLException e) {
    // Drivers quote the URL that they were given.
    String reason = said.replaceAll("(?i)(password=)[^&\\s]*", "$1...");
    return new OrmException(
        "Cannot open " + settings + ": " + reason,
        new SqlFailure(SqlFailure.Kind.OUTAGE, reason, null, e).getCause());
  }

  private record SourceConnector(
      DataSource source, @Nullable String user, @Nullable String password) implements Connector {
    @Override
    public Connection connect() throws SQLException {
      return user == null ? source.getConnection() : source.getConnection(user, password);
    }

    @Override
    public String toString() {
      return "the data source";
    }
  }
}
