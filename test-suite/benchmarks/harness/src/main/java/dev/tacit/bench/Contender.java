package dev.tacit.bench;

import java.util.List;
import java.util.function.Consumer;

/**
 * One way to persist the model. It needs a public constructor without arguments.
 *
 * <p>Each method but {@code open} and {@code close} is one unit of work, durable when it returns,
 * that takes no entity from a cache. An update increments the row's version.
 */
public interface Contender {
  /** Rows per JDBC batch. */
  int BATCH = 1000;

  /** Owners whose lazy collections are fetched together. */
  int FETCH_BATCH = 100;

  /** Connects. The tables exist, unless the contender makes its own. */
  void open(String url) throws Exception;

  /** Makes an entity of each row, with the id given, and stores them all. */
  void insert(List<AuthorRow> rows) throws Exception;

  /** Loads every author, ready to be changed, and hands them over within the unit of work. */
  void loadAll(Consumer<List<? extends AuthorView>> whileOpen) throws Exception;

  /** Loads the authors up to {@code maxId}, calls {@code loaded}, and adds 1 to each score. */
  void updateMany(long maxId, Runnable loaded) throws Exception;

  /** Loads every author in id order, calls {@code loaded}, and adds 1 to the score of one. */
  void updateOne(int index, Runnable loaded) throws Exception;

  /** Returns the checksum of one author. */
  long get(long id) throws Exception;

  /** Returns {@link PostView#orderedChecksum} of an author's posts, most viewed first. */
  long topPosts(long authorId, int limit) throws Exception;

  /** Returns the sum of {@link AuthorView#checksumWithPosts} for authors up to {@code maxId}. */
  long walk(long maxId) throws Exception;

  /** Reads one author and adds 1 to its score. */
  void readModifyWrite(long id) throws Exception;

  void close() throws Exception;
}
