package dev.tacit.internal.cache;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.tacit.OrmException;
import dev.tacit.internal.cache.Levels.Look;
import dev.tacit.internal.cache.Spec.Value;
import dev.tacit.internal.tracking.ChangeLog;
import dev.tacit.internal.tracking.ThreadContext;
import dev.tacit.internal.tracking.Tracker;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** Finds an item's value: in memory, from another thread, in the shared table, or by building. */
final class Lookups {
  /** A builder that is quicker than this costs less to run twice than to claim. */
  private static final long WORTH_A_CLAIM_MILLIS = 20;

  /** How long other JVMs wait for a build, and so for a JVM that died in one. */
  private static final long CLAIM_MILLIS = 3_000;

  private static final long LOOK_AGAIN_MILLIS = 25;

  final LongAdder hits = new LongAdder();
  final LongAdder builds = new LongAdder();

  private final Tracker tracker;
  private final Levels levels;
  private final SharedLevel shared;
  private final ByKeys loader;
  private final Map<String, Flight> flights = new ConcurrentHashMap<>();

  @SuppressWarnings("ThreadLocalUsage") // One per Orm, and empty between builds.
  private final ThreadLocal<@Nullable Build> building = new ThreadLocal<>();

  /** One thread's search for a value, which others wait for. */
  private static final class Flight {
    final CountDownLatch landed = new CountDownLatch(1);
    volatile @Nullable Entry found;
  }

  Lookups(Tracker tracker, Levels levels, ByKeys loader) {
    this.tracker = tracker;
    this.levels = levels;
    this.loader = loader;
    shared = levels.shared;
  }

  Value get(Spec item) {
    Value value = hit(item, levels.inMemory(item));
    if (value != null) {
      return value;
    }
    refuseCycle(item);
    if (!shared.callerMayWait()) {
      return fetch(item, new Flight());
    }
    long arrival = tracker.clock().tick();
    while (true) {
      Flight own = new Flight();
      Flight other = flights.putIfAbsent(item.key(), own);
      if (other == null) {
        try {
          return fetch(item, own);
        } finally {
          flights.remove(item.key());
          own.landed.countDown();
        }
      }
      if (!await(other)) {
        return fetch(item, own);
      }
      // What was begun after this call is good for it, however often the tables change.
      Entry found = other.found;
      boolean later = found != null && found.tick > arrival && levels.suits(found, item);
      value = hit(item, later ? found : levels.inMemory(item));
      if (value != null) {
        return value;
      }
    }
  }

  boolean exists(Spec item) {
    Entry entry = levels.inMemory(item);
    if (entry == null) {
      entry = levels.adopt(item, levels.look(item.key()));
    }
    return entry != null && item.decode(entry) != null;
  }

  /** Runs the builder for the caller alone. No item that is built from the value is cached. */
  Value bypass(Spec item) {
    refuseCycle(item);
    ThreadContext context = tracker.context();
    Build build = begin(item, context, context.freshSince);
    try {
      Object built = item.builder().get();
      return uncached(item, item.encode(built), built);
    } finally {
      end(build);
    }
  }

  /**
   * Returns a copy of a value that is in neither level; or the value itself, if it holds an entity
   * that has no row to read. No item that is built from it is cached.
   */
  Value uncached(Spec item, String json, @Nullable Object original) {
    tracker.context().readUnsaved = true;
    Content content = new Content(item.shape(), json, Map.of(), 0, 0);
    Value copy = item.decode(new Entry(content, 0, new int[0], 0, 0));
    return copy != null ? copy : new Value(original);
  }

  private @Nullable Value hit(Spec item, @Nullable Entry entry) {
    Value value = entry == null ? null : item.decode(entry);
    if (entry != null && value != null) {
      hits.increment();
      handOn(item, entry);
    }
    return value;
  }

  private void handOn(Spec item, Entry entry) {
    Build outer = building.get();
    if (outer != null) {
      outer.inherit(item.key(), entry, entry.content.expiryFor(item.ttlMillis()));
    }
  }

  private Value fetch(Spec item, Flight flight) {
    long giveUpAt = System.currentTimeMillis() + CLAIM_MILLIS;
    while (true) {
      Look look = levels.look(item.key());
      Entry entry = levels.adopt(item, look);
      entry = entry != null ? entry : levels.inMemory(item);
      Value value = hit(item, entry);
      if (value != null) {
        flight.found = entry;
        return value;
      }
      long now = System.currentTimeMillis();
      Long lastMillis = look.row().buildMillis();
      if (!shared.callerMayWait()
          || now >= giveUpAt
          || (lastMillis != null && lastMillis < WORTH_A_CLAIM_MILLIS)) {
        return build(item, look, flight, 0);
      }
      long until = now + CLAIM_MILLIS;
      if (look.row().claimedUntil() <= now && shared.claim(item.key(), look.row(), until)) {
        return build(item, look, flight, until);
      }
      pause();
    }
  }

  /** {@code claim} is the end of this JVM's claim on the row, or zero. */
  private Value build(Spec item, Look look, Flight flight, long claim) {
    ThreadContext context = tracker.context();
    long startedAt = System.currentTimeMillis();
    boolean stored = false;
    Build build = begin(item, context, look.versions().tick());
    try {
      if (build.outer != null) {
        String group = Versions.groupName(Versions.groupOf(item.key()));
        build.outer.inherit(group, look.versions().of(group));
      }
      HeldObjects held = new HeldObjects(tracker, item.builder());
      held.refresh(loader);
      boolean uncommitted = held.anyUncommitted();
      Object built = item.builder().get();
      String json = item.encode(built);
      tracker.watchers().compare(context);
      context.readTables |= held.isUnknown() ? -1L : item.encoding().tables();
      long tables = context.readTables;
      if (uncommitted
          || held.anyUncommitted()
          || context.readUnsaved
          || levels.hasUncommitted(tables)) {
        return uncached(item, json, built);
      }
      long now = System.currentTimeMillis();
      long expiresAt = build.expireBy(Content.after(now, item.ttlMillis()));
      Map<String, Long> reads = build.reads(levels.names(tables), look.versions());
      Content content = new Content(item.shape(), json, reads, now, expiresAt);
      Entry entry = requireNonNull(levels.entry(item.key(), content, look.versions()));
      Value value = item.decode(entry);
      if (value == null) {
        return uncached(item, json, built);
      }
      levels.memory.put(item.key(), entry);
      flight.found = entry;
      shared.storeBuilt(item.key(), look.row(), content, now - startedAt);
      stored = true;
      return value;
    } finally {
      end(build);
      if (claim != 0 && !stored) {
        shared.release(item.key(), claim);
      }
    }
  }

  private Build begin(Spec item, ThreadContext context, long tick) {
    builds.increment();
    Build build = new Build(item.key(), building.get(), context, tick);
    building.set(build);
    return build;
  }

  private void end(Build build) {
    build.end();
    building.set(build.outer);
  }

  private void refuseCycle(Spec item) {
    for (Build build = building.get(); build != null; build = build.outer) {
      if (build.key.equals(item.key())) {
        throw new OrmException(
            "Cannot build a cached item: its builder asks for that same item, directly or through"
                + " others. Give each item a key of its own, and break the cycle.");
      }
    }
  }

  /** Returns false if it takes so long that the other thread may be waiting for this one. */
  private static boolean await(Flight flight) {
    try {
      return flight.landed.await(ChangeLog.PATIENCE_SECONDS, SECONDS);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static void pause() {
    try {
      Thread.sleep(LOOK_AGAIN_MILLIS);
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  private static OrmException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new OrmException("Interrupted while waiting for a cached item to be built.", cause);
  }
}
