package dev.tacit.bench.tacit;

import dev.tacit.Orm;
import dev.tacit.Where;
import dev.tacit.bench.AuthorRow;
import dev.tacit.bench.AuthorView;
import dev.tacit.bench.Contender;
import dev.tacit.bench.PostView;
import java.util.List;
import java.util.function.Consumer;

/** Tacit as it comes: a URL, its own tables and pool, and a transaction for each unit of work. */
public class TacitContender implements Contender {
  Orm orm;

  @Override
  public void open(String url) {
    orm = Orm.open(url, Author.class, Post.class);
  }

  @Override
  public void insert(List<AuthorRow> rows) {
    save(
        () -> {
          for (AuthorRow row : rows) {
            new Author(row);
          }
        });
  }

  @Override
  public void loadAll(Consumer<List<? extends AuthorView>> whileOpen) {
    orm.transaction(() -> whileOpen.accept(orm.find(Author.class).list()));
  }

  @Override
  public void updateMany(long maxId, Runnable loaded) {
    save(
        () -> {
          List<Author> authors = upTo(maxId);
          loaded.run();
          for (Author author : authors) {
            author.score++;
          }
        });
  }

  @Override
  public void updateOne(int index, Runnable loaded) {
    save(
        () -> {
          List<Author> authors = orm.find(Author.class).orderBy("id").list();
          loaded.run();
          authors.get(index).score++;
        });
  }

  @Override
  public long get(long id) {
    return orm.transaction(() -> AuthorView.checksum(orm.get(Author.class, id).orElseThrow()));
  }

  @Override
  public long topPosts(long authorId, int limit) {
    return orm.transaction(
        () ->
            PostView.orderedChecksum(
                orm.find(Post.class)
                    .where(post -> post.author.id == authorId)
                    .orderByDescending(post -> post.views)
                    .limit(limit)
                    .list()));
  }

  @Override
  public long walk(long maxId) {
    return orm.transaction(
        () -> {
          long sum = 0;
          for (Author author : upTo(maxId)) {
            sum += AuthorView.checksumWithPosts(author, author.posts);
          }
          return sum;
        });
  }

  @Override
  public void readModifyWrite(long id) {
    save(() -> orm.get(Author.class, id).orElseThrow().score++);
  }

  @Override
  public void close() {
    orm.close();
  }

  /** Runs a unit of work that writes, and makes it durable. */
  void save(Runnable work) {
    orm.transaction(
        () -> {
          work.run();
        });
  }

  private List<Author> upTo(long maxId) {
    return orm.find(Author.class).where("id", Where.le(maxId)).list();
  }
}
