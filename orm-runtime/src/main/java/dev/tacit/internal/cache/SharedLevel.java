package dev.tacit.internal.cache;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import dev.tacit.internal.cache.SharedTable.Row;
import dev.tacit.internal.db.ChangeMarks;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.flush.ChangeNotices;
import dev.tacit.internal.schema.SchemaManager;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.UnitOfWork;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The cache's use of the database: on which connection and thread each statement runs.
 *
 * <p>A thread whose transaction holds a connection reads on that one, and waits for nothing else:
 * whatever it waited for could need its locks, or the pool's last connection.
 */
final class SharedLevel {
  /** From this age on, one reader reads the versions again while the others carry on. */
  private static final long RENEW_NANOS = MILLISECONDS.toNanos(250);

  /** From this age on, no one relies on them. */
  private static final long TRUST_NANOS = MILLISECONDS.toNanos(600);

  private static final long LONG_WAIT_MILLIS = SECONDS.toMillis(5);
  private static final long WRITE_WAIT_MILLIS = 200;

  private final Tracker tracker;
  private final Database database;
  private final SchemaManager schema;
  private final ChangeNotices notices;
  private final SharedTable table;
  private final Errands errands = new Errands();
  private final AtomicReference<@Nullable Versions> latest = new AtomicReference<>();
  private final AtomicLong renewedAt = new AtomicLong(System.nanoTime());
  private final AtomicLong rowsWritten = new AtomicLong(Integer.MAX_VALUE);
  private final AtomicLong charactersWritten = new AtomicLong();
  private volatile boolean ready;
  private volatile boolean warned;

  SharedLevel(Tracker tracker, Database database, SchemaManager schema, ChangeNotices notices) {
    this.tracker = tracker;
    this.database = database;
    this.schema = schema;
    this.notices = notices;
    table = new SharedTable(database.dialect());
    schema.declare(table.definitions());
  }

  boolean callerMayWait() {
    UnitOfWork unit = tracker.context().unit();
    return unit == null || unit.connection() == null;
  }

  /** Has the tables created if need be. Returns false while that waits for a transaction. */
  boolean prepare() {
    if (!ready) {
      errands.run(this::createTables, callerMayWait() ? LONG_WAIT_MILLIS : 0);
    }
    return ready;
  }

  private boolean createTables() {
    if (!ready) {
      schema.ensure("The cache", table.definitions());
      notices.startMarking();
      ready = true;
    }
    return true;
  }

  /** Versions that are young enough for the promise that other JVMs' changes show in a second. */
  Versions recentVersions() {
    Versions known = latest.get();
    long now = System.nanoTime();
    if (known == null || now - known.nanos() >= TRUST_NANOS) {
      return versions();
    }
    long renewed = renewedAt.get();
    boolean due = now - known.nanos() >= RENEW_NANOS && now - renewed >= RENEW_NANOS;
    return due && renewedAt.compareAndSet(renewed, now) ? versions() : known;
  }

  Versions versions() {
    long tick = tracker.clock().tick();
    long nanos = System.nanoTime();
    Versions read = new Versions(tick, nanos, read(ChangeMarks::versions));
    latest.updateAndGet(known -> known == null || known.tick() < tick ? read : known);
    return read;
  }

  Row row(String key) {
    return read(connection -> table.read(connection, key));
  }

  private <R> R read(Function<SqlConnection, R> query) {
    UnitOfWork unit = tracker.context().unit();
    SqlConnection own = unit == null ? null : unit.connection();
    try {
      if (own != null) {
        return query.apply(own);
      }
      try (SqlConnection borrowed = database.borrow()) {
        return query.apply(borrowed);
      }
    } catch (SqlFailure e) {
      if (e.kind() == SqlFailure.Kind.REFUSED) {
        ready = false; // The tables may have been dropped; the next call creates them again.
      }
      OrmException failure = e.toOrmException("Cannot read the cache");
      throw unit == null || own == null ? failure : unit.fail(failure, true);
    } catch (IllegalStateException e) {
      if (unit != null) {
        unit.requireActive(); // A cancelled transaction's connection is closed under it.
      }
      throw e;
    }
  }

  /** Returns false if another JVM has claimed or revised the row since it was seen. */
  boolean claim(String key, Row seen, long until) {
    return offer(connection -> table.claim(connection, key, seen, until), 0);
  }

  void release(String key, long until) {
    offer(
        connection -> {
          table.release(connection, key, until);
          return true;
        },
        0);
  }

  void storeBuilt(String key, Row seen, Content content, long buildMillis) {
    offer(
        connection -> {
          table.storeBuilt(connection, key, seen, content, buildMillis);
          return true;
        },
        content.json().length());
  }

  /** Makes a write that only saves work, and so is not waited for while a writer holds it up. */
  private boolean offer(Predicate<SqlConnection> write, int characters) {
    if (errands.isBackedUp()) {
      return true;
    }
    Boolean result = errands.run(() -> tryWrite(write), callerMayWait() ? WRITE_WAIT_MILLIS : 0);
    wrote(characters);
    return result == null || result;
  }

  private boolean tryWrite(Predicate<SqlConnection> write) {
    try (SqlConnection connection = database.begin(false)) {
      boolean result = write.test(connection);
      connection.commit();
      return result;
    } catch (SqlFailure | IllegalStateException e) {
      System.getLogger("dev.tacit")
          .log(
              warned ? Level.DEBUG : Level.WARNING,
              "Cannot write to the cache's table, so other JVMs build for themselves: "
                  + e.getMessage());
      warned = true;
      return true;
    }
  }

  private void wrote(int characters) {
    if (table.needsPruning(
        rowsWritten.incrementAndGet(), charactersWritten.addAndGet(characters))) {
      rowsWritten.set(0);
      charactersWritten.set(0);
      tidy(table::prune, 0);
    }
  }

  /** Sets a value or, with null, invalidates it, for all JVMs. */
  void revise(String key, @Nullable Content content) {
    try (SqlConnection connection = database.begin(false)) {
      table.revise(connection, key, content);
      notices.mark(connection, List.of(Versions.groupName(Versions.groupOf(key))));
      connection.commit();
    } catch (SqlFailure e) {
      throw e.toOrmException("Cannot " + (content == null ? "invalidate" : "set") + " the item");
    }
    wrote(content == null ? 0 : content.json().length());
  }

  void clear() {
    try (SqlConnection connection = database.begin(false)) {
      notices.mark(connection, List.of(Versions.WHOLE_CACHE));
      connection.commit();
    } catch (SqlFailure e) {
      throw e.toOrmException("Cannot clear the cache");
    }
    // After the values that are still queued. It only frees space, so it may fail.
    tidy(table::deleteAll, LONG_WAIT_MILLIS);
  }

  private void tidy(Consumer<SqlConnection> statement, long waitMillis) {
    errands.run(
        () ->
            tryWrite(
                connection -> {
                  statement.accept(connection);
                  return true;
                }),
        waitMillis);
  }

  /** As {@link #prepare}, for a write that must not be left out. */
  void require() {
    createTables();
  }

  void close() {
    errands.close();
  }
}
