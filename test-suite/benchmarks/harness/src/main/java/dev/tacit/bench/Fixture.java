package dev.tacit.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Keeps the stored authors and posts, and what they are expected to be. Never timed. */
final class Fixture {
  final List<AuthorRow> expected;
  final int authorsWithPosts;

  private final Inspector inspector;
  private final Tables tables;
  private boolean filled;

  Fixture(Inspector inspector, Tables tables, double size) {
    this.inspector = inspector;
    this.tables = tables;
    expected = Data.authors(Workload.LOAD.count(size));
    authorsWithPosts = Workload.WALK.count(size);
  }

  void empty() throws SQLException {
    inspector.empty();
    filled = false;
  }

  void fillIfEmpty() throws SQLException {
    if (filled) {
      return;
    }
    inspector.empty();
    Connection connection = inspector.connection;
    connection.setAutoCommit(false);
    String insertPost = "insert into post (" + tables.postColumns() + ") values (?, ?, ?, ?, ?, ?)";
    try (PreparedStatement authors = connection.prepareStatement(tables.insertAuthor());
        PreparedStatement posts = connection.prepareStatement(insertPost)) {
      for (AuthorRow author : expected) {
        tables.bind(inspector.db, authors, author);
        authors.addBatch();
      }
      authors.executeBatch();
      for (long id = 1; id <= authorsWithPosts; id++) {
        for (PostRow post : Data.posts(id)) {
          Object[] values = {
            post.id(), post.title(), post.body(), post.views(), id, post.version()
          };
          for (int i = 0; i < values.length; i++) {
            posts.setObject(i + 1, values[i]);
          }
          posts.addBatch();
        }
      }
      posts.executeBatch();
    }
    connection.setAutoCommit(true);
    inspector.execute(inspector.db == Db.SQLITE ? "analyze" : "vacuum analyze author, post");
    filled = true;
  }

  /** Clears up after earlier writes, so that every sample starts from a like state. */
  void settle() throws SQLException {
    inspector.execute(
        inspector.db == Db.SQLITE ? "pragma wal_checkpoint(restart)" : "vacuum author");
  }

  AuthorRow author(long id) {
    return expected.get((int) id - 1);
  }

  void expectUpdate(long id) {
    author(id).score += 1;
    author(id).version++;
  }

  /** Fails unless exactly the expected authors are stored. */
  void verify(boolean withVersions) throws SQLException {
    int count = 0;
    try (Statement statement = inspector.connection.createStatement();
        ResultSet rows =
            statement.executeQuery("select " + tables.authorColumns() + " from author")) {
      for (; rows.next(); count++) {
        AuthorRow stored = tables.readAuthor(inspector.db, rows);
        AuthorRow wanted = author(stored.getId());
        Checks.equal("stored author", AuthorView.checksum(wanted), AuthorView.checksum(stored));
        if (withVersions) {
          Checks.equal("stored version", wanted.version, stored.version);
        }
      }
    }
    Checks.equal("stored authors", expected.size(), count);
  }
}
