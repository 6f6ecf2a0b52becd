package dev.tacit.bench;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The baseline: one held connection, statements prepared once, writes batched. */
public final class JdbcContender implements Contender {
  private static final String AUTHORS =
      "select id, name, email, age, score, active, created_at, version from author";
  private static final String POSTS = "select id, title, body, views, author_id, version from post";
  private static final String UPDATE =
      "update author set score = ?, version = ? where id = ? and version = ?";

  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private Db db;
  private Connection connection;

  @Override
  public void open(String url) throws SQLException {
    db = Db.of(url);
    connection = db.source(url).getConnection();
    connection.setAutoCommit(false);
  }

  @Override
  public void insert(List<AuthorRow> rows) throws SQLException {
    PreparedStatement insert = prepare(Tables.SHARED.insertAuthor());
    for (List<AuthorRow> batch : batches(rows)) {
      for (AuthorRow author : batch) {
        Tables.SHARED.bind(db, insert, author);
        insert.addBatch();
      }
      insert.executeBatch();
    }
    connection.commit();
  }

  @Override
  public void loadAll(Consumer<List<? extends AuthorView>> whileOpen) throws SQLException {
    whileOpen.accept(authors(prepare(AUTHORS)));
    connection.commit();
  }

  @Override
  public void updateMany(long maxId, Runnable loaded) throws SQLException {
    List<AuthorRow> authors = authors(prepare(AUTHORS + " where id <= ?", maxId));
    loaded.run();
    PreparedStatement update = prepare(UPDATE);
    for (List<AuthorRow> batch : batches(authors)) {
      for (AuthorRow author : batch) {
        raiseScore(update, author).addBatch();
      }
      for (int count : update.executeBatch()) {
        Checks.equal("updated rows", 1, count);
      }
    }
    connection.commit();
  }

  @Override
  public void updateOne(int index, Runnable loaded) throws SQLException {
    List<AuthorRow> authors = authors(prepare(AUTHORS + " order by id"));
    loaded.run();
    raiseScoreAndCommit(authors.get(index));
  }

  @Override
  public long get(long id) throws SQLException {
    long checksum = AuthorView.checksum(find(id));
    connection.commit();
    return checksum;
  }

  @Override
  public long topPosts(long authorId, int limit) throws SQLException {
    List<PostRow> posts =
        posts(prepare(POSTS + " where author_id = ? order by views desc limit " + limit, authorId));
    connection.commit();
    return PostView.orderedChecksum(posts);
  }

  /** Not lazy: two queries, as one would write it by hand. */
  @Override
  public long walk(long maxId) throws SQLException {
    List<AuthorRow> authors = authors(prepare(AUTHORS + " where id <= ?", maxId));
    Map<Long, List<PostRow>> byAuthor = new HashMap<>();
    for (PostRow post : posts(prepare(POSTS + " where author_id <= ?", maxId))) {
      byAuthor.computeIfAbsent(post.authorId(), id -> new ArrayList<>()).add(post);
    }
    long sum = 0;
    for (AuthorRow author : authors) {
      sum += AuthorView.checksumWithPosts(author, byAuthor.get(author.getId()));
    }
    connection.commit();
    return sum;
  }

  @Override
  public void readModifyWrite(long id) throws SQLException {
    raiseScoreAndCommit(find(id));
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }

  private void raiseScoreAndCommit(AuthorRow author) throws SQLException {
    Checks.equal("updated rows", 1, raiseScore(prepare(UPDATE), author).executeUpdate());
    connection.commit();
  }

  private static PreparedStatement raiseScore(PreparedStatement update, AuthorRow author)
      throws SQLException {
    update.setDouble(1, ++author.score);
    update.setInt(2, author.version + 1);
    update.setLong(3, author.getId());
    update.setInt(4, author.version++);
    return update;
  }

  private AuthorRow find(long id) throws SQLException {
    return authors(prepare(AUTHORS + " where id = ?", id)).get(0);
  }

  private List<AuthorRow> authors(PreparedStatement query) throws SQLException {
    List<AuthorRow> authors = new ArrayList<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        authors.add(Tables.SHARED.readAuthor(db, rows));
      }
    }
    return authors;
  }

  private static List<PostRow> posts(PreparedStatement query) throws SQLException {
    List<PostRow> posts = new ArrayList<>();
    try (ResultSet rows = query.executeQuery()) {
      while (rows.next()) {
        posts.add(
            new PostRow(
                rows.getLong(1),
                rows.getString(2),
                rows.getString(3),
                rows.getInt(4),
                rows.getLong(5),
                rows.getInt(6)));
      }
    }
    return posts;
  }

  private PreparedStatement prepare(String sql) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = connection.prepareStatement(sql);
      statements.put(sql, statement);
    }
    return statement;
  }

  private PreparedStatement prepare(String sql, long parameter) throws SQLException {
    PreparedStatement statement = prepare(sql);
    statement.setLong(1, parameter);
    return statement;
  }

  private static List<List<AuthorRow>> batches(List<AuthorRow> rows) {
    List<List<AuthorRow>> batches = new ArrayList<>();
    for (int start = 0; start < rows.size(); start += BATCH) {
      batches.add(rows.subList(start, Math.min(start + BATCH, rows.size())));
    }
    return batches;
  }
}
