package dev.tacit.bench;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** The two layouts of the model's tables, as plain JDBC reads and writes them. */
public enum Tables {
  /** Made by the harness, for JDBC and the peers. */
  SHARED("version"),
  /** Made by Tacit. They also have {@code updated_at}, and on SQLite their times are text. */
  TACIT("_version");

  private final String version;

  Tables(String version) {
    this.version = version;
  }

  String authorColumns() {
    return "id, name, email, age, score, active, created_at, " + version;
  }

  String postColumns() {
    return "id, title, body, views, author_id, " + version;
  }

  String insertAuthor() {
    return "insert into author (" + authorColumns() + ") values (?, ?, ?, ?, ?, ?, ?, ?)";
  }

  List<String> definitions(Db db) {
    if (this == TACIT) {
      return List.of();
    }
    String id = db == Db.SQLITE ? "integer" : "bigint";
    return List.of(
        """
        create table author (id %s primary key, name text not null, email text not null,
          age integer not null, score double precision not null, active boolean not null,
          created_at %s not null, version integer not null)"""
            .formatted(id, db == Db.SQLITE ? "timestamp" : "timestamptz"),
        """
        create table post (id %s primary key, title text not null, body text not null,
          views integer not null, author_id bigint not null references author (id),
          version integer not null)"""
            .formatted(id),
        "create index post_author on post (author_id)");
  }

  void bind(Db db, PreparedStatement insert, AuthorRow author) throws SQLException {
    insert.setLong(1, author.getId());
    insert.setString(2, author.getName());
    insert.setString(3, author.getEmail());
    insert.setInt(4, author.getAge());
    insert.setDouble(5, author.getScore());
    insert.setBoolean(6, author.isActive());
    if (db == Db.POSTGRES) {
      insert.setObject(7, author.getCreatedAt().atOffset(ZoneOffset.UTC));
    } else if (this == SHARED) {
      insert.setLong(7, author.getCreatedAt().toEpochMilli());
    } else {
      insert.setString(7, TimeText.FORMAT.format(author.getCreatedAt()));
    }
    insert.setInt(8, author.version);
  }

  AuthorRow readAuthor(Db db, ResultSet row) throws SQLException {
    Instant createdAt;
    if (db == Db.POSTGRES) {
      createdAt = row.getObject(7, OffsetDateTime.class).toInstant();
    } else if (this == SHARED) {
      createdAt = Instant.ofEpochMilli(row.getLong(7));
    } else {
      createdAt = TimeText.FORMAT.parse(row.getString(7), Instant::from);
    }
    return new AuthorRow(
        row.getLong(1),
        row.getString(2),
        row.getString(3),
        row.getInt(4),
        row.getDouble(5),
        row.getBoolean(6),
        createdAt,
        row.getInt(8));
  }

  /** Apart, so that JDBC's cold start does not pay for it. */
  private static final class TimeText {
    static final DateTimeFormatter FORMAT =
        DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSSSSS").withZone(ZoneOffset.UTC);
  }
}
