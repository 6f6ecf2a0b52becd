package dev.tacit.bench.ebean;

import dev.tacit.bench.AuthorRow;
import dev.tacit.bench.AuthorView;
import dev.tacit.bench.Contender;
import dev.tacit.bench.Db;
import dev.tacit.bench.PostView;
import io.ebean.Database;
import io.ebean.Transaction;
import io.ebean.datasource.DataSourceBuilder;
import java.util.List;
import java.util.function.Consumer;

/** Ebean, enhanced by its agent at load time, over its own pool, which caches statements. */
public final class EbeanContender implements Contender {
  private Database database;

  @Override
  public void open(String url) {
    Db db = Db.of(url);
    DataSourceBuilder pool =
        DataSourceBuilder.create().dataSource(db.source(url)).minConnections(1).maxConnections(1);
    if (db == Db.SQLITE) {
      pool.isolationLevel(Transaction.SERIALIZABLE);
    }
    database =
        Database.builder()
            .name("benchmark")
            .register(false)
            .defaultDatabase(false)
            .dataSourceBuilder(pool)
            .addClass(Author.class)
            .addClass(Post.class)
            .disableClasspathSearch(true)
            .idGeneratorAutomatic(false)
            .persistBatchSize(BATCH)
            .lazyLoadBatchSize(FETCH_BATCH)
            .build();
  }

  @Override
  public void insert(List<AuthorRow> rows) {
    try (Transaction transaction = database.beginTransaction()) {
      transaction.setBatchMode(true);
      transaction.setGetGeneratedKeys(false);
      for (AuthorRow row : rows) {
        database.insert(new Author(row));
      }
      transaction.commit();
    }
  }

  @Override
  public void loadAll(Consumer<List<? extends AuthorView>> whileOpen) {
    try (Transaction transaction = database.beginTransaction()) {
      whileOpen.accept(database.find(Author.class).findList());
      transaction.commit();
    }
  }

  @Override
  public void updateMany(long maxId, Runnable loaded) {
    try (Transaction transaction = database.beginTransaction()) {
      List<Author> authors = upTo(maxId);
      loaded.run();
      authors.forEach(Author::raiseScore);
      transaction.setBatchMode(true);
      database.saveAll(authors);
      transaction.commit();
    }
  }

  /** Ebean is handed the one changed object, which spares it a look at the others. */
  @Override
  public void updateOne(int index, Runnable loaded) {
    try (Transaction transaction = database.beginTransaction()) {
      List<Author> authors = database.find(Author.class).orderBy("id").findList();
      loaded.run();
      authors.get(index).raiseScore();
      database.save(authors.get(index));
      transaction.commit();
    }
  }

  @Override
  public long get(long id) {
    try (Transaction transaction = database.beginTransaction()) {
      long checksum = AuthorView.checksum(database.find(Author.class, id));
      transaction.commit();
      return checksum;
    }
  }

  @Override
  public long topPosts(long authorId, int limit) {
    try (Transaction transaction = database.beginTransaction()) {
      long checksum =
          PostView.orderedChecksum(
              database
                  .find(Post.class)
                  .where()
                  .eq("author.id", authorId)
                  .orderBy("views desc")
                  .setMaxRows(limit)
                  .findList());
      transaction.commit();
      return checksum;
    }
  }

  @Override
  public long walk(long maxId) {
    try (Transaction transaction = database.beginTransaction()) {
      long sum = 0;
      for (Author author : upTo(maxId)) {
        sum += AuthorView.checksumWithPosts(author, author.getPosts());
      }
      transaction.commit();
      return sum;
    }
  }

  @Override
  public void readModifyWrite(long id) {
    try (Transaction transaction = database.beginTransaction()) {
      Author author = database.find(Author.class, id);
      author.raiseScore();
      database.save(author);
      transaction.commit();
    }
  }

  @Override
  public void close() {
    database.shutdown(true, false);
  }

  private List<Author> upTo(long maxId) {
    return database.find(Author.class).where().le("id", maxId).findList();
  }
}
