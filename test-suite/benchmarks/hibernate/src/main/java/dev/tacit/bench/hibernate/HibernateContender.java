package dev.tacit.bench.hibernate;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.tacit.bench.AuthorRow;
import dev.tacit.bench.AuthorView;
import dev.tacit.bench.Contender;
import dev.tacit.bench.Db;
import dev.tacit.bench.PostView;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.hibernate.cfg.AvailableSettings;
import org.hibernate.cfg.Configuration;

/** Stateful sessions over HikariCP, with batching; no enhancement and no second-level cache. */
public final class HibernateContender implements Contender {
  private HikariDataSource pool;
  private SessionFactory factory;

  @Override
  public void open(String url) {
    HikariConfig hikari = new HikariConfig();
    hikari.setDataSource(Db.of(url).source(url));
    hikari.setAutoCommit(false);
    hikari.setMaximumPoolSize(1);
    pool = new HikariDataSource(hikari);

    Configuration config = new Configuration().addAnnotatedClasses(Author.class, Post.class);
    config.getProperties().put(AvailableSettings.JAKARTA_NON_JTA_DATASOURCE, pool);
    factory =
        config
            .setProperty(AvailableSettings.CONNECTION_PROVIDER_DISABLES_AUTOCOMMIT, true)
            .setProperty(AvailableSettings.STATEMENT_BATCH_SIZE, BATCH)
            .setProperty(AvailableSettings.ORDER_INSERTS, true)
            .setProperty(AvailableSettings.ORDER_UPDATES, true)
            .setProperty(AvailableSettings.DEFAULT_BATCH_FETCH_SIZE, FETCH_BATCH)
            .buildSessionFactory();
  }

  @Override
  public void insert(List<AuthorRow> rows) {
    factory.inTransaction(
        session -> {
          int count = 0;
          for (AuthorRow row : rows) {
            session.persist(new Author(row));
            if (++count % BATCH == 0) {
              session.flush();
              session.clear();
            }
          }
        });
  }

  /** Commits as the others do, which in Hibernate checks all that is loaded for changes. */
  @Override
  public void loadAll(Consumer<List<? extends AuthorView>> whileOpen) {
    factory.inTransaction(
        session ->
            whileOpen.accept(session.createSelectionQuery("from Author", Author.class).list()));
  }

  @Override
  public void updateMany(long maxId, Runnable loaded) {
    factory.inTransaction(
        session -> {
          List<Author> authors = upTo(session, maxId);
          loaded.run();
          authors.forEach(Author::raiseScore);
        });
  }

  @Override
  public void updateOne(int index, Runnable loaded) {
    factory.inTransaction(
        session -> {
          List<Author> authors =
              session.createSelectionQuery("from Author order by id", Author.class).list();
          loaded.run();
          authors.get(index).raiseScore();
        });
  }

  @Override
  public long get(long id) {
    return factory.fromTransaction(session -> AuthorView.checksum(session.find(Author.class, id)));
  }

  @Override
  public long topPosts(long authorId, int limit) {
    return factory.fromTransaction(
        session ->
            PostView.orderedChecksum(
                session
                    .createSelectionQuery(
                        "from Post where author.id = :id order by views desc", Post.class)
                    .setParameter("id", authorId)
                    .setMaxResults(limit)
                    .list()));
  }

  @Override
  public long walk(long maxId) {
    return factory.fromTransaction(
        session -> {
          long sum = 0;
          for (Author author : upTo(session, maxId)) {
            sum += AuthorView.checksumWithPosts(author, author.getPosts());
          }
          return sum;
        });
  }

  @Override
  public void readModifyWrite(long id) {
    factory.inTransaction(session -> session.find(Author.class, id).raiseScore());
  }

  @Override
  public void close() {
    factory.close();
    pool.close();
  }

  private static List<Author> upTo(Session session, long maxId) {
    return session
        .createSelectionQuery("from Author where id <= :max", Author.class)
        .setParameter("max", maxId)
        .list();
  }
}
