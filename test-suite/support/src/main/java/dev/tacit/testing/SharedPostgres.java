package dev.tacit.testing;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The server that all tests of a JVM share, and its databases.
 *
 * <p>A test has a whole database, because advisory locks and notifications cross schemas. Creating
 * one is slow, so a used one is emptied and lent again under a new name, where a pool that the last
 * test leaked cannot find it.
 */
final class SharedPostgres {
  private static final String DROP_ALL_SCHEMAS =
      """
      do $$
      declare name text;
      begin
        for name in select nspname from pg_namespace
            where nspname !~ '^pg_' and nspname <> 'information_schema' loop
          execute format('drop schema %I cascade', name);
        end loop;
        create schema public;
        grant usage on schema public to public;
      end $$
      """;

  private static @Nullable SharedPostgres instance;
  private static @Nullable RuntimeException startFailure;

  private final PostgresServer server = PostgresServer.start();
  private final Connection admin;
  private final Deque<String> spare = new ArrayDeque<>();
  private int names;

  private SharedPostgres() {
    try {
      admin = DriverManager.getConnection(server.url());
    } catch (SQLException e) {
      throw new IllegalStateException("PostgreSQL refuses connections", e);
    }
  }

  @SuppressWarnings("StaticAssignmentOfThrowable") // Else each test would wait for a failing start.
  static synchronized SharedPostgres get() {
    if (instance == null && startFailure == null) {
      try {
        instance = new SharedPostgres();
      } catch (RuntimeException e) {
        startFailure = e;
      }
    }
    if (instance == null) {
      throw new IllegalStateException("There is no PostgreSQL to test on", startFailure);
    }
    return instance;
  }

  synchronized TestDatabase lend() {
    String name = spare.isEmpty() ? create() : spare.pop();
    return new TestDatabase(server.url(name), () -> takeBack(name));
  }

  private String create() {
    String name = newName();
    administer("create database " + name + " strategy file_copy");
    return name;
  }

  private synchronized void takeBack(String used) {
    administer("alter database " + used + " allow_connections false");
    Await.until("the connections to " + used + " have ended", () -> !terminateConnections(used));
    String name = newName();
    administer("alter database " + used + " rename to " + name);
    administer("alter database " + name + " reset all");
    administer("alter database " + name + " allow_connections true connection limit -1");
    new TestDatabase(server.url(name), () -> {}).execute(DROP_ALL_SCHEMAS);
    spare.push(name);
  }

  private boolean terminateConnections(String database) throws SQLException {
    try (PreparedStatement statement =
        admin.prepareStatement(
            "select pg_terminate_backend(pid) from pg_stat_activity where datname = ?")) {
      statement.setString(1, database);
      try (ResultSet found = statement.executeQuery()) {
        return found.next();
      }
    }
  }

  private String newName() {
    return "test_" + ++names;
  }

  private void administer(String sql) {
    try (Statement statement = admin.createStatement()) {
      statement.execute(sql);
    } catch (SQLException e) {
      throw new IllegalStateException("Failed: " + sql, e);
    }
  }
}
