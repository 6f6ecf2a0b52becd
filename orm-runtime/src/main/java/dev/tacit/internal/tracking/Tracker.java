package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.db.Database;
import dev.tacit.internal.model.Model;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** The in-memory side of one open Orm. */
public final class Tracker {
  private final Model model;
  private final Clock clock = new Clock();
  private final ChangeLog log;
  private final Watchers watchers = new Watchers(this);
  private final Keys keys;

  // Threads hold their context through a plain array, which close() empties. A ThreadLocal's value
  // outlives the ThreadLocal, and would keep the entities' class loader alive in pooled threads.
  @SuppressWarnings("ThreadLocalUsage") // One per Orm.
  private final ThreadLocal<@Nullable Object[]> cell = new ThreadLocal<>();

  private final Set<@Nullable Object[]> cells = Collections.newSetFromMap(new WeakHashMap<>());

  private @Nullable Storage storage;
  private volatile boolean released;

  public Tracker(Model model, Database database, long flushDelayNanos) {
    log = new ChangeLog(flushDelayNanos);
    this.model = model;
    keys = new Keys(model, database);
  }

  /** Completes the wiring; the storage is built on top of this tracker. */
  public void connect(Storage storage) {
    this.storage = storage;
  }

  public Model model() {
    return model;
  }

  public Clock clock() {
    return clock;
  }

  public ChangeLog log() {
    return log;
  }

  public Watchers watchers() {
    return watchers;
  }

  public Keys keys() {
    return keys;
  }

  Storage storage() {
    return requireNonNull(storage);
  }

  /** The calling thread's context. */
  public ThreadContext context() {
    @Nullable Object[] held = cell.get();
    if (held != null && held[0] instanceof ThreadContext context) {
      return context;
    }
    ThreadContext context = new ThreadContext(this);
    synchronized (cells) {
      if (!released) {
        held = new Object[] {context};
        cells.add(held);
        cell.set(held);
      }
    }
    return context;
  }

  /** Lets go of every thread's context. */
  public void release() {
    synchronized (cells) {
      released = true;
      for (@Nullable Object[] held : cells) {
        held[0] = null;
      }
      cells.clear();
    }
  }
}
