package dev.tacit.bench;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;

/** Prepares and checks a database on a connection of its own. Never timed. */
public final class Inspector implements AutoCloseable {
  final Db db;
  final Connection connection;

  public Inspector(String url) throws SQLException {
    db = Db.of(url);
    connection = db.source(url).getConnection();
  }

  /** Drops every table, and creates those of a layout unless its contender does that itself. */
  public void reset(Tables tables) throws SQLException {
    if (db == Db.POSTGRES) {
      execute("drop schema public cascade; create schema public");
    } else {
      execute("pragma foreign_keys = off");
      for (String table :
          texts(
              "select name from sqlite_master where type = 'table' and name not glob 'sqlite_*'")) {
        execute("drop table \"" + table + "\"");
      }
      execute("pragma foreign_keys = on");
    }
    for (String definition : tables.definitions(db)) {
      execute(definition);
    }
  }

  /** Deletes all authors and posts. */
  public void empty() throws SQLException {
    if (db == Db.SQLITE) {
      execute("delete from post");
      execute("delete from author");
    } else {
      execute("truncate post, author");
    }
  }

  public long number(String query) throws SQLException {
    return Long.parseLong(texts(query).get(0));
  }

  /** Returns the version and the durability settings, as the database reports them. */
  public String describe() throws SQLException {
    StringBuilder text = new StringBuilder(connection.getMetaData().getDatabaseProductName());
    text.append(' ').append(connection.getMetaData().getDatabaseProductVersion());
    for (String setting :
        db == Db.SQLITE
            ? List.of("journal_mode", "synchronous", "foreign_keys")
            : List.of("fsync", "synchronous_commit", "shared_buffers")) {
      String value = texts((db == Db.SQLITE ? "pragma " : "show ") + setting).get(0);
      text.append(", ").append(setting).append('=').append(value);
    }
    return text.toString();
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  private List<String> texts(String query) throws SQLException {
    List<String> texts = new ArrayList<>();
    try (Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery(query)) {
      while (rows.next()) {
        texts.add(rows.getString(1));
      }
    }
    return texts;
  }
}
