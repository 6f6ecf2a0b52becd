package dev.tacit.internal.flush;

import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.internal.db.ChangeMarks;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.RowChange;
import dev.tacit.internal.tracking.Tracker;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.LockSupport;

/**
 * Commits, and lets the caches of all JVMs know which tables changed. Sets of tables are footprint
 * masks.
 *
 * <p>Once the cache's tables exist, each commit carries its {@link ChangeMarks}. Until then it
 * carries nothing, but another JVM may create them at any moment. So a commit without marks is
 * owed: a look shortly afterwards either finds no tables, and then nothing was cached before that
 * commit, or finds them and makes up for the marks.
 */
public final class ChangeNotices {
  private static final long LOOK_BEFORE_NANOS = SECONDS.toNanos(1);
  private static final long LOOK_AFTER_NANOS = MILLISECONDS.toNanos(250);
  private static final int MOST_IDLE_ROUNDS = 120;
  private static final int COMMITS_PER_COMPACTION = 256;

  private final Tracker tracker;
  private final Database database;
  private final AtomicIntegerArray committing = new AtomicIntegerArray(Long.SIZE);
  private final AtomicLongArray committedAt = new AtomicLongArray(Long.SIZE);
  private final Object paying = new Object();
  private volatile boolean marking;
  private volatile boolean warned;
  private volatile long lookedAt = System.nanoTime() - LOOK_BEFORE_NANOS;

  // Guarded by this.
  private long owed;
  private long beingPaid;
  private boolean compactionDue;
  private boolean choresRunning;
  private int idleRounds;

  ChangeNotices(Tracker tracker, Database database) {
    this.tracker = tracker;
    this.database = database;
  }

  /** The tables that these changes write. A delete also takes links from its referrers. */
  static long tablesOf(List<RowChange> changes) {
    long tables = 0;
    for (RowChange change : changes) {
      tables |= Footprint.of(change.type()).mask();
      if (change.kind() == RowChange.Kind.DELETE) {
        for (Property referrer : change.type().referrers()) {
          tables |= referrer.many() ? Footprint.of(referrer.owner()).mask() : 0;
        }
      }
    }
    return tables;
  }

  /** Commits a transaction that wrote these tables. */
  public void commit(SqlConnection connection, long tables) {
    boolean marked = tables == 0 || mark(connection, tables);
    for (long rest = tables; rest != 0; rest &= rest - 1) {
      committing.incrementAndGet(Long.numberOfTrailingZeros(rest));
    }
    try {
      connection.commit();
    } finally {
      // Also after a failure, whose outcome may be unknown.
      if (!marked) {
        schedule(tables, false);
      }
      changed(tables);
      for (long rest = tables; rest != 0; rest &= rest - 1) {
        committing.decrementAndGet(Long.numberOfTrailingZeros(rest));
      }
    }
  }

  /** Tells this JVM's cache that these tables may have changed by now. */
  void changed(long tables) {
    long now = tracker.clock().tick();
    for (long rest = tables; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      long known;
      do {
        known = committedAt.get(bit);
      } while (known < now && !committedAt.compareAndSet(bit, known, now));
    }
  }

  /** Whether this JVM has a change to these tables that is later than the tick, or unwritten. */
  public boolean changedSince(long tick, long tables) {
    // In the order in which a change passes through the three, so that it cannot slip by.
    if (tracker.log().touches(tables)) {
      return true;
    }
    for (long rest = tables; rest != 0; rest &= rest - 1) {
      int bit = Long.numberOfTrailingZeros(rest);
      if (committing.get(bit) > 0 || committedAt.get(bit) > tick) {
        return true;
      }
    }
    return false;
  }

  /** Whether this JVM has committed a change to these tables that the marks do not show yet. */
  public synchronized boolean owes(long tables) {
    return ((owed | beingPaid) & tables) != 0;
  }

  /** The names of the root tables in a mask. */
  public List<String> names(long tables) {
    List<String> names = new ArrayList<>();
    for (EntityType type : tracker.model().types()) {
      if (type.parent() == null && (Footprint.of(type).mask() & tables) != 0) {
        names.add(type.table());
      }
    }
    return names;
  }

  /** Notes that the cache's tables exist, and pays what is owed. */
  public void startMarking() {
    marking = true;
    pay();
  }

  /** Changes the versions of these names, as part of the connection's transaction. */
  public void mark(SqlConnection connection, List<String> names) {
    try {
      ChangeMarks.add(connection, names);
    } catch (SqlFailure e) {
      if (e.kind() == SqlFailure.Kind.CONFLICT) {
        // The table may have been dropped. The next attempt looks for it again.
        lookedAt = System.nanoTime() - LOOK_BEFORE_NANOS;
        marking = false;
      }
      throw e;
    }
    // By chance rather than by count, so that short-lived JVMs do their share.
    if (ThreadLocalRandom.current().nextInt(COMMITS_PER_COMPACTION) == 0) {
      schedule(0, true);
    }
  }

  private boolean mark(SqlConnection connection, long tables) {
    if (!marking && (System.nanoTime() - lookedAt < LOOK_BEFORE_NANOS || !look(connection))) {
      return false;
    }
    mark(connection, names(tables));
    return true;
  }

  private boolean look(SqlConnection connection) {
    lookedAt = System.nanoTime();
    ChangeMarks.Access access = ChangeMarks.access(connection);
    if (access == ChangeMarks.Access.GRANTED) {
      marking = true;
    } else if (access == ChangeMarks.Access.FORBIDDEN && !warned) {
      warned = true;
      log(
          Level.WARNING,
          "Cached items do not follow this JVM's changes: it may not insert into "
              + ChangeMarks.TABLE
              + ". Grant its database user select, insert, update and delete on that table.");
    }
    return access == ChangeMarks.Access.GRANTED;
  }

  private synchronized void schedule(long tables, boolean compaction) {
    owed |= tables;
    compactionDue |= compaction;
    idleRounds = 0;
    if (!choresRunning) {
      new Chores().start();
      choresRunning = true;
    }
  }

  /** Makes up for the commits without marks, if need be. What fails stays owed. */
  public void pay() {
    synchronized (paying) {
      payAlone();
    }
  }

  private void payAlone() {
    long tables;
    synchronized (this) {
      tables = owed;
      beingPaid = tables;
      owed = 0;
    }
    boolean paid = false;
    try {
      if (tables != 0 && (marking || lookOnOwnConnection())) {
        try (SqlConnection connection = database.begin(false)) {
          mark(connection, names(tables));
          connection.commit();
        }
        changed(tables); // Versions that were read just before this do not show them.
      }
      paid = true;
    } catch (SqlFailure | IllegalStateException e) {
      log(Level.DEBUG, "Cannot tell other JVMs' caches of a change yet: " + e.getMessage());
    } finally {
      synchronized (this) {
        owed |= paid ? 0 : tables;
        beingPaid = 0;
      }
    }
  }

  private boolean lookOnOwnConnection() {
    try (SqlConnection connection = database.borrow()) {
      return look(connection);
    }
  }

  private void compactIfDue() {
    synchronized (this) {
      if (!compactionDue) {
        return;
      }
      compactionDue = false;
    }
    try {
      ChangeMarks.compact(database);
    } catch (SqlFailure | IllegalStateException e) {
      log(Level.DEBUG, "Cannot compact " + ChangeMarks.TABLE + ": " + e.getMessage());
    }
  }

  private synchronized boolean goesOn() {
    idleRounds = owed != 0 ? 0 : idleRounds + 1;
    choresRunning = idleRounds < MOST_IDLE_ROUNDS && !tracker.log().isClosed();
    return choresRunning;
  }

  private static void log(Level level, String message) {
    System.getLogger("dev.tacit").log(level, message);
  }

  /** Lingers for half a minute, so that a commit seldom has to start it. */
  private final class Chores extends Thread {
    Chores() {
      super(null, null, "tacit-notices", 0, false);
      setDaemon(true);
    }

    @Override
    public void run() {
      do {
        LockSupport.parkNanos(LOOK_AFTER_NANOS);
        try {
          if (!tracker.log().isClosed()) {
            pay();
            compactIfDue();
          }
        } catch (RuntimeException e) {
          log(Level.WARNING, "Cannot tell other JVMs' caches of a change yet: " + e);
        }
      } while (goesOn());
    }
  }
}
