package dev.tacit.internal.tracking;

import dev.tacit.ConflictException;
import dev.tacit.OrmException;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.tracking.inplace.UndoLog;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run of a transaction's block, as the objects see it: which ones it owns, what it changed, and
 * how to undo that.
 *
 * <p>It never waits for an object that another transaction owns. That one is about to change it, so
 * this run would be a conflict anyway. It fails at once, and the next run waits for those objects
 * up front, in one order and holding no connection. So there are no deadlocks over objects.
 */
public final class UnitOfWork implements UndoLog {
  private static final int MOST_VISITS = 4000;

  private final Tracker tracker;
  private final Object block;
  private final ThreadContext context;
  private final boolean serializable;
  private final CountDownLatch ended = new CountDownLatch(1);
  private final List<EntityState> claimed = new ArrayList<>();
  private final List<Runnable> undos = new ArrayList<>();
  private final Set<EntityState> contended = new LinkedHashSet<>();

  /** Claimed objects that are not this thread's own. Its queries give these for their rows. */
  private final Map<RowKey, EntityState> borrowed = new HashMap<>();

  /** Objects that this run refreshed with changes which were committed before it began. */
  private @Nullable IdentityHashMap<EntityState, Long> excused;

  /** Those of them that a query refreshed, so that the block may have read the old values. */
  private @Nullable Set<EntityState> refreshedUnasked;

  /** Those of these that it has written since the last flush; see failIfReadTooEarly. */
  private @Nullable List<EntityState> doubtful;

  /** An object that this run wrote although someone else had changed it; see failIfOvertaken. */
  private @Nullable EntityState overtaken;

  private List<EntityState> changed = new ArrayList<>();
  private long changedTables;
  private long start = Long.MAX_VALUE;
  private long startMicros;
  private int depth;
  private Object scope = new Object();
  private volatile @Nullable SqlConnection connection;
  private volatile @Nullable OrmException failure;
  private volatile boolean failedForGood;

  /** Keys reserved on {@link #connection}, which a rollback would give back to the database. */
  final Map<Object, KeyBlock> keyBlocks = new HashMap<>();

  /** The footprint mask of all that this run has sent to the database. */
  public long writtenTables;

  /** What to run, without throwing, once the thread has left this run, committed or not. */
  public final List<Runnable> afterEnd = new ArrayList<>();

  /** {@code block} is the user's own code, which is only looked at. */
  public UnitOfWork(Tracker tracker, ThreadContext context, Object block, boolean serializable) {
    this.block = block;
    this.tracker = tracker;
    this.context = context;
    this.serializable = serializable;
  }

  /** Makes this the thread's transaction. */
  public void enter() {
    context.unit = this;
    newScope();
  }

  /** Marks the moment from which others' changes are conflicts. */
  public void start() {
    start = tracker.clock().tick();
    startMicros = Clock.wallMicros();
  }

  public long startedAt() {
    return start;
  }

  public boolean isSerializable() {
    return serializable;
  }

  /** Null until the first statement that needs a database transaction. */
  public @Nullable SqlConnection connection() {
    return connection;
  }

  public void connection(SqlConnection opened) {
    connection = opened;
  }

  /** The number of open savepoints. */
  public int depth() {
    return depth;
  }

  @Override
  public void onRollback(Runnable undo) {
    undos.add(undo);
  }

  @Override
  public Object scope() {
    return scope;
  }

  private void newScope() {
    scope = new Object();
    context.scope = scope;
  }

  /** Throws if this transaction can no longer commit. */
  public void requireActive() {
    OrmException cause = failure;
    if (cause instanceof ConflictException) {
      throw cause;
    }
    if (cause != null) {
      throw new OrmException(
          "This transaction has already failed and will be rolled back. To carry on after a"
              + " failure, run the part that may fail in a nested transaction. "
              + cause.getMessage(),
          cause);
    }
  }

  /** Fails the current savepoint; after a conflict or with {@code forGood}, the whole run. */
  public <X extends OrmException> X fail(X cause, boolean forGood) {
    if (!failedForGood) {
      failure = cause;
      failedForGood = forGood || cause instanceof ConflictException;
    }
    return cause;
  }

  public @Nullable OrmException failure() {
    return failure;
  }

  public boolean hasFailedForGood() {
    return failedForGood;
  }

  public ConflictException conflict(Collection<EntityState> states, String message) {
    contended.addAll(states);
    return fail(new ConflictException(message), true);
  }

  /**
   * Raises that conflict at the next flush, and not at the write, so that the next run knows all
   * the rows to lock. With only some of them it would take the others out of order, and deadlock.
   */
  public void failIfOvertaken() {
    if (overtaken != null) {
      conflict(List.of(overtaken), overtaken + " was changed after this transaction began.");
    }
  }

  /**
   * In {@code ada.balance += fee()}, a query in {@code fee} can refresh {@code ada} after the old
   * balance was read, and the version check would pass. So that is a conflict, unless the block has
   * the object only from its query, as when the thread merely had not let go of it yet.
   */
  public void failIfReadTooEarly() {
    List<EntityState> written = doubtful;
    if (written == null) {
      return;
    }
    doubtful = null;
    Captures captures = new Captures(tracker, block, MOST_VISITS, true);
    if (!captures.isUnknown()) {
      written.retainAll(captures.held());
    }
    if (!written.isEmpty()) {
      conflict(
          written,
          written.get(0)
              + " was out of date, and the block may have read it before its query refreshed it.");
    }
  }

  public Set<EntityState> contended() {
    return contended;
  }

  public List<EntityState> claimed() {
    return claimed;
  }

  /** Waits until this run owns the object. Only before it starts, and in one global order. */
  public void claimUpFront(EntityState state) {
    Edits edits = Editing.lockUnclaimed(state);
    try {
      claim(state, edits);
    } finally {
      state.unlock();
    }
  }

  /**
   * Takes the object over, under its lock.
   *
   * @return false if it has changes from outside a transaction that must be written first
   */
  @SuppressWarnings("ReferenceEquality")
  boolean touch(EntityState state, Edits edits) {
    if (edits.claim != null && edits.claim != this) {
      throw conflict(List.of(state), state + " is being changed by another transaction.");
    }
    if (edits.changedAt >= start && !isExcused(state, edits)) {
      overtaken = state;
    } else if (refreshedUnasked != null && refreshedUnasked.remove(state)) {
      doubtful = doubtful != null ? doubtful : new ArrayList<>(2);
      doubtful.add(state);
    }
    if (edits.claimScope == null && (edits.queued || edits.sending != null)) {
      return false;
    }
    if (edits.claim == null) {
      claim(state, edits);
    }
    remember(state, edits);
    if (edits.pending != null) {
      list(state, edits, state.deleted);
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality")
  private void claim(EntityState state, Edits edits) {
    edits.claim = this;
    edits.forbidRewrites();
    claimed.add(state);
    if (state.id != null
        && (state.origin.home != context.objects || context.objects.isStandIn(state))) {
      borrowed.put(RowKey.of(state), state);
    }
  }

  /** Notes, once per savepoint, how to put back all but the field values. */
  @SuppressWarnings("ReferenceEquality")
  void remember(EntityState state, Edits edits) {
    if (edits.claimScope == scope) {
      return;
    }
    Object outerScope = edits.claimScope;
    Change pending = edits.pending == null ? null : edits.pending.copy();
    long version = state.version;
    long updatedAt = state.updatedAtMicros;
    boolean stored = state.stored;
    boolean deleted = state.deleted;
    edits.claimScope = scope;
    undos.add(
        () -> {
          state.lock();
          try {
            edits.claimScope = outerScope;
            edits.pending = pending;
            edits.sending = null;
            edits.forbidRewrites();
            state.version = version;
            state.setUpdatedAt(updatedAt);
            state.stored = stored;
            state.deleted = deleted;
            if (pending != null && outerScope != null) {
              list(state, edits, deleted);
            }
          } finally {
            state.unlock();
          }
        });
  }

  /** Owns a new object, which a rollback makes a plain one. */
  void created(EntityState state, Edits edits) {
    claim(state, edits);
    edits.claimScope = scope;
    undos.add(() -> state.unsaved = true);
  }

  void list(EntityState state, Edits edits, boolean anyTable) {
    if (!edits.listed) {
      edits.listed = true;
      changed.add(state);
    }
    changedTables |= anyTable ? -1L : 1L << state.type.root().index();
  }

  /** Whether an unwritten change may touch one of the hierarchies in this footprint mask. */
  public boolean touches(long footprintMask) {
    return (changedTables & footprintMask) != 0;
  }

  public List<EntityState> unwritten() {
    return changed;
  }

  public List<EntityState> drain() {
    List<EntityState> drained = changed;
    changed = new ArrayList<>();
    changedTables = 0;
    return drained;
  }

  /** Keeps an object that could not be written yet for the next flush. */
  public void keep(EntityState state) {
    list(state, state.edits(), true);
  }

  @Nullable EntityState borrowed(RowKey row) {
    return borrowed.get(row);
  }

  boolean hasBorrowed() {
    return !borrowed.isEmpty();
  }

  /**
   * Notes that this thread refreshed an object. The block may have read the old values just before,
   * so a write to it stays a conflict unless the row had changed before the block began.
   */
  void refreshed(EntityState state, long previousChange, boolean onRequest, long rowMicros) {
    Long lastExcuse = excused == null ? null : excused.get(state);
    boolean clean = previousChange < start || (lastExcuse != null && lastExcuse == previousChange);
    if (onRequest || (clean && rowMicros < startMicros)) {
      if (excused == null) {
        excused = new IdentityHashMap<>();
      }
      excused.put(state, state.edits().changedAt);
      refreshedUnasked = refreshedUnasked != null ? refreshedUnasked : new HashSet<>();
      if (onRequest) {
        refreshedUnasked.remove(state);
      } else {
        refreshedUnasked.add(state);
      }
    }
  }

  private boolean isExcused(EntityState state, Edits edits) {
    Long moment = excused == null ? null : excused.get(state);
    return moment != null && moment == edits.changedAt;
  }

  /** Opens a savepoint, and returns the mark to undo to. */
  public int beginScope() {
    depth++;
    newScope();
    return undos.size();
  }

  public void endScope() {
    depth--;
    newScope();
  }

  /** Puts the objects back as they were at this mark; zero is the beginning. */
  public void undoTo(int mark) {
    for (int i = undos.size() - 1; i >= mark; i--) {
      undos.remove(i).run();
    }
    keyBlocks.clear();
    if (!failedForGood) {
      failure = null;
    }
  }

  /** Gives up every object, and lets the threads that wait for one go on. */
  public void end() {
    context.unit = null;
    context.scope = null;
    long now = claimed.isEmpty() ? 0 : tracker.clock().tick();
    for (EntityState state : claimed) {
      Edits edits = state.edits();
      boolean unfinished;
      state.lock();
      try {
        edits.claim = null;
        edits.claimScope = null;
        edits.listed = false;
        edits.uncommitted = false;
        edits.changedAt = now;
        edits.settledAt = now;
        edits.forbidRewrites();
        if (state.unsaved) {
          edits.pending = null;
        }
        unfinished = edits.pending != null;
      } finally {
        state.unlock();
      }
      if (unfinished) {
        tracker.log().requeue(state);
      }
      if (edits.waiters != null) {
        Waits.wake(state);
      }
    }
    ended.countDown();
  }

  boolean awaitEnd(long nanos) throws InterruptedException {
    return ended.await(nanos, TimeUnit.NANOSECONDS);
  }
}
