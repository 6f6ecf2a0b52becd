package dev.tacit.internal;

import dev.tacit.Cache;
import dev.tacit.Entity;
import dev.tacit.MappingException;
import dev.tacit.Orm;
import dev.tacit.OrmException;
import dev.tacit.Query;
import dev.tacit.Referrer;
import dev.tacit.Schema;
import dev.tacit.TransactionOptions;
import dev.tacit.internal.cache.TwoLevelCache;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.flush.ExitHook;
import dev.tacit.internal.flush.FlushThread;
import dev.tacit.internal.flush.TransactionWriter;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.lambda.BytecodeTranslator;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.Loader;
import dev.tacit.internal.query.Queries;
import dev.tacit.internal.query.Reader;
import dev.tacit.internal.schema.SchemaManager;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.Creation;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.FieldReads;
import dev.tacit.internal.tracking.Identity;
import dev.tacit.internal.tracking.Removal;
import dev.tacit.internal.tracking.Storage;
import dev.tacit.internal.tracking.ThreadContext;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.Trackers;
import dev.tacit.internal.tracking.UnitOfWork;
import dev.tacit.internal.transaction.Transactions;
import dev.tacit.internal.value.AgentCheck;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One open Orm: its parts, wired together, from {@code open} to {@code close}. */
public final class Engine {
  private static final Map<Orm, Engine> OPEN = new ConcurrentHashMap<>();

  private final Orm orm;
  private final Database database;
  private final Tracker tracker;
  private final SchemaManager schema;
  private final WriteBehind behind;
  private final TransactionWriter writer;
  private final Loader loader;
  private final Queries queries;
  private final Transactions transactions;
  private final ExitHook exitHook;
  private final ReentrantLock closing = new ReentrantLock();
  private boolean closed;
  private volatile @Nullable TwoLevelCache cache;
  private volatile @Nullable Runnable withdrawMetrics;

  private Engine(Settings settings, Orm orm, Database database) {
    this.orm = orm;
    this.database = database;
    Model model =
        Model.build(
            settings.entities(),
            settings.packages(),
            settings.defaultIdType(),
            settings.codecs(),
            database);
    Trackers.requireUnmapped(model);
    schema = SchemaManager.start(model, database, settings.schemaMode());
    tracker = new Tracker(model, database, settings.waitNanos());
    behind = new WriteBehind(tracker, database, settings.onError());
    writer = new TransactionWriter(tracker, database, behind);
    Wiring wiring = new Wiring();
    loader = new Loader(tracker, new Reader(tracker, database, behind, writer), wiring);
    queries = new Queries(loader, new BytecodeTranslator(model, FieldReads::read));
    transactions = new Transactions(tracker, behind, writer, loader.byKey());
    exitHook = new ExitHook(tracker, behind);
    tracker.connect(wiring);
  }

  public static Engine open(Settings settings, Orm orm) {
    AgentCheck.verify();
    Preloader.startOnce();
    Database database = Database.open(settings.database());
    Engine engine;
    try {
      engine = new Engine(settings, orm, database);
      Trackers.register(engine.tracker);
    } catch (RuntimeException | Error e) {
      database.close();
      throw e;
    }
    OPEN.put(orm, engine);
    engine.exitHook.install();
    new FlushThread(engine.tracker, engine.behind, settings.waitNanos()).start();
    if (Boolean.getBoolean("tacit.jmx")) {
      engine.withdrawMetrics =
          Metrics.publish(
              engine.tracker.log(), engine.behind, engine.transactions, () -> engine.cache);
    }
    return engine;
  }

  public static Engine of(Orm orm) {
    Engine engine = OPEN.get(orm);
    if (engine == null) {
      throw new OrmException("This Orm is closed. Open another.");
    }
    return engine;
  }

  public static Orm ormOf(Class<? extends Entity> type) {
    Tracker tracker = Trackers.of(type);
    for (Engine engine : OPEN.values()) {
      if (engine.tracker == tracker) {
        return engine.orm;
      }
    }
    throw new MappingException(
        "No open Orm maps "
            + type.getName()
            + ". Open one with that class, or use a class that has a table.");
  }

  public Transactions transactions() {
    return transactions;
  }

  /** Dropping takes the write lock on a connection of its own, and would wait for this thread. */
  public Schema schema() {
    if (tracker.context().unit() != null) {
      throw new OrmException(
          "Cannot use the schema inside a transaction. Do that before or after it.");
    }
    return schema;
  }

  public Cache cache() {
    TwoLevelCache made = cache;
    return made != null ? made : makeCache();
  }

  private synchronized Cache makeCache() {
    if (cache == null) {
      cache = new TwoLevelCache(tracker, database, schema, behind, loader.byKey()::getAll);
    }
    return cache;
  }

  public void add(Entity entity) {
    Creation.add(tracker, entity);
  }

  public <E extends Entity> Query<E> find(Class<E> type) {
    return queries.find(type);
  }

  public @Nullable Entity get(Class<? extends Entity> type, Object id) {
    EntityState state = loader.byKey().get(tracker.model().require(type), id);
    return state == null ? null : state.entity();
  }

  public void flush() {
    if (tracker.log().isClosed()) {
      throw new OrmException("Cannot flush: the Orm is closed, and close() has already done so.");
    }
    if (write(true)) {
      behind.throwUnsaved(Thread.currentThread());
    }
  }

  /** Returns false inside a transaction, of which it writes the changes instead. */
  private boolean write(boolean complete) {
    ThreadContext context = tracker.context();
    tracker.watchers().compare(context);
    UnitOfWork unit = context.unit();
    if (unit != null) {
      writer.flush(unit, complete);
    } else {
      behind.flushAll(ChangeLog.PATIENCE_SECONDS);
    }
    return unit == null;
  }

  public void refresh(Entity entity) {
    EntityState state = Identity.saved(entity, "cannot be refreshed");
    if (state.tracker() != tracker) {
      throw new OrmException(
          "Cannot refresh " + state + ": it belongs to another Orm, or to a closed one.");
    }
    Removal.awaitOwner(state);
    write(false);
    Removal.discard(state);
    if (!state.isUnsaved()
        && (!state.isStored() || !loader.byKey().reload(List.of(state), false).isEmpty())) {
      Removal.vanish(state);
      throw new OrmException("Cannot refresh " + state + ": its row has been deleted.");
    }
  }

  public void close() {
    if (tracker.context().unit() != null) {
      throw new OrmException(
          "Cannot close an Orm inside one of its transactions. Close it afterwards.");
    }
    // A second caller, such as a shutdown hook, waits until the first has saved everything.
    closing.lock();
    try {
      if (!closed) {
        closed = true;
        saveAndRelease();
      }
    } finally {
      closing.unlock();
    }
  }

  private void saveAndRelease() {
    try {
      try {
        tracker.watchers().compare(tracker.context());
      } finally {
        tracker.log().close();
        behind.flushAll(ChangeLog.PATIENCE_SECONDS);
        behind.notices().pay();
      }
      behind.throwUnsaved(null);
    } finally {
      Trackers.unregister(tracker);
      OPEN.remove(orm);
      exitHook.uninstall();
      if (cache != null) {
        cache.close();
      }
      if (withdrawMetrics != null) {
        withdrawMetrics.run();
      }
      tracker.release();
      database.close();
    }
  }

  /** The calls that go from a lower package to a higher one. */
  private final class Wiring implements Storage, Loader.Atomically {
    @Override
    public void load(EntityState owner, Property relation) {
      loader.loadLazily(owner, relation);
    }

    @Override
    public @Nullable EntityState find(EntityType type, Object id) {
      return loader.byKey().get(type, id);
    }

    @Override
    public void delete(EntityState state) {
      loader.delete(List.of(state.entity()));
    }

    @Override
    public List<Referrer> referrers(EntityState state, boolean requiredOnly) {
      return loader.referrers(state, requiredOnly);
    }

    @Override
    public void report(OrmException failure) {
      behind.report(failure);
    }

    @Override
    public void tryFlush() {
      behind.tryFlush();
    }

    @Override
    public void flushAtExit() {
      exitHook.writeThrough();
    }

    @Override
    public <T> T run(Supplier<T> block) {
      return transactions.run(TransactionOptions.defaults(), null, block::get);
    }
  }
}
