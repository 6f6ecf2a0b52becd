package dev.tacit.internal.db;

import dev.tacit.OrmException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.postgresql.Driver;

/** Opens connections to a PostgreSQL URL. The URL's parameters override the defaults set here. */
final class PostgresConnector implements Connector {
  static final String PREFIX = "jdbc:postgresql:";

  private final String url;
  private final Properties properties = new Properties();
  private final boolean setsSocketTimeout;

  PostgresConnector(String url, @Nullable String user, @Nullable String password) {
    String address = JdbcUrls.address(url);
    if (!JdbcUrls.withoutSecrets(url).equals(address)) {
      throw badUrl(url, "a user, a password or a parameter stands before the \"?\"");
    }
    properties.setProperty("connectTimeout", "5");
    // For the handshake only: a statement may rightly take any time.
    properties.setProperty("socketTimeout", "10");
    properties.setProperty("tcpKeepAlive", "true");
    properties.setProperty("logServerErrorDetail", "false");
    // The second run of a statement shows that it is worth preparing.
    properties.setProperty("prepareThreshold", "2");
    if (KeepAliveSockets.isVisibleTo(Driver.class)) {
      properties.setProperty("socketFactory", KeepAliveSockets.class.getName());
    }
    if (address.indexOf(',') >= 0) {
      properties.setProperty("targetServerType", "primary");
      properties.setProperty("hostRecheckSeconds", "1");
    }
    setsSocketTimeout = JdbcUrls.parameter(url, "socketTimeout") != null;

    // The driver logs a URL that it cannot parse, so passwords travel apart from it.
    StringBuilder rest = new StringBuilder(address);
    for (String parameter : JdbcUrls.parameters(url)) {
      String name = parameter.substring(0, Math.max(0, parameter.indexOf('=')));
      if (name.equals("password") || name.equals("sslpassword")) {
        properties.setProperty(name, decode(url, parameter.substring(name.length() + 1)));
      } else if (user == null || !name.equals("user")) {
        rest.append(rest.length() == address.length() ? '?' : '&').append(parameter);
      }
    }
    this.url = rest.toString();
    if (user != null) {
      properties.setProperty("user", user);
    }
    if (password != null) {
      properties.setProperty("password", password);
    }
  }

  boolean setsPrepareThreshold() {
    return JdbcUrls.parameter(url, "prepareThreshold") != null;
  }

  @Override
  public Connection connect() throws SQLException {
    Connection connection = new Driver().connect(url, properties);
    if (connection == null) {
      throw new SQLException("the driver cannot parse the URL");
    }
    if (!setsSocketTimeout) {
      connection.setNetworkTimeout(PostgresLink.SAME_THREAD, 0);
    }
    return connection;
  }

  private static String decode(String url, String password) {
    try {
      return URLDecoder.decode(password, StandardCharsets.UTF_8);
    } catch (IllegalArgumentException quotesThePassword) {
      throw badUrl(url, "its password is not URL-encoded");
    }
  }

  private static OrmException badUrl(String url, String reason) {
    return new OrmException(
        "Cannot open "
            + JdbcUrls.withoutSecrets(url)
            + ": "
            + reason
            + ". Use jdbc:postgresql://host:5432/database, and give the user and the password to"
            + " credentials().");
  }
}
