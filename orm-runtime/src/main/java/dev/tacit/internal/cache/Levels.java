package dev.tacit.internal.cache;

import dev.tacit.internal.cache.SharedTable.Row;
import dev.tacit.internal.flush.ChangeNotices;
import dev.tacit.internal.flush.WriteBehind;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.tracking.UnitOfWork;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Both levels, and the judgement of whether what they hold is current.
 *
 * <p>A value carries the versions that were read before its builder began. It is current while they
 * are unchanged, so a change during the build outdates it like any other. Memory judges by recent
 * versions, and by this JVM's own changes since; the shared table by versions read just now.
 */
final class Levels {
  final MemoryLevel memory = new MemoryLevel();
  final SharedLevel shared;

  private final Tracker tracker;
  private final WriteBehind behind;
  private final ChangeNotices notices;
  private final Map<String, Long> maskByTable = new HashMap<>();

  /** By group of keys: when this JVM last set or invalidated one. */
  private final AtomicLongArray revisedAt = new AtomicLongArray(Versions.KEY_GROUPS);

  /** A look at the shared table: the versions, and then the row. */
  record Look(Versions versions, Row row) {}

  Levels(Tracker tracker, WriteBehind behind, SharedLevel shared) {
    this.tracker = tracker;
    this.behind = behind;
    this.shared = shared;
    notices = behind.notices();
    for (EntityType type : tracker.model().types()) {
      maskByTable.merge(type.root().table(), Footprint.of(type).mask(), (a, b) -> a | b);
    }
  }

  @Nullable Entry inMemory(Spec item) {
    Entry entry = memory.get(item.key());
    if (entry == null || !suits(entry, item) || notices.changedSince(entry.tick, entry.tables)) {
      return null;
    }
    for (int group : entry.groups) {
      if (revisedAt.get(group) > entry.tick) {
        return null;
      }
    }
    Versions recent = shared.recentVersions();
    return recent.of(Versions.groupName(entry.groups[0])) == entry.groupVersion
            && recent.match(entry.content.reads())
        ? entry
        : null;
  }

  /** Whether the entry is of the item's type and age, and the caller's transaction agrees. */
  boolean suits(Entry entry, Spec item) {
    long expiry = entry.content.expiryFor(item.ttlMillis());
    return entry.content.shape().equals(item.shape())
        && (expiry == Content.NEVER || System.currentTimeMillis() < expiry)
        && !hasUncommitted(entry.tables);
  }

  /** Whether the calling thread's transaction has changed one of these tables. */
  boolean hasUncommitted(long tables) {
    UnitOfWork unit = tracker.context().unit();
    return unit != null && (unit.touches(tables) || (unit.writtenTables & tables) != 0);
  }

  Look look(String key) {
    if (shared.callerMayWait()) {
      behind.tryFlush(); // Or the builder's first query would, and outdate its own value.
    }
    Versions versions = shared.versions();
    return new Look(versions, shared.row(key));
  }

  /** Returns the row's value if it is current, and keeps it in memory. */
  @Nullable Entry adopt(Spec item, Look look) {
    Content content = look.row().content();
    if (content == null || !look.versions().match(content.reads())) {
      return null;
    }
    Entry entry = entry(item.key(), content, look.versions());
    if (entry == null
        || !suits(entry, item)
        || notices.owes(entry.tables)
        || notices.changedSince(entry.tick, entry.tables)) {
      return null;
    }
    memory.put(item.key(), entry);
    return entry;
  }

  /** Returns null if it depends on a table that is not mapped here, such as a renamed one. */
  @Nullable Entry entry(String key, Content content, Versions versions) {
    int[] groups = new int[content.reads().size() + 1];
    groups[0] = Versions.groupOf(key);
    int count = 1;
    long tables = 0;
    for (String name : content.reads().keySet()) {
      Long mask = maskByTable.get(name);
      if (mask != null) {
        tables |= mask;
      } else if (!name.equals(Versions.WHOLE_CACHE)) {
        groups[count] = Versions.groupNamed(name);
        if (groups[count++] < 0) {
          return null;
        }
      }
    }
    long groupVersion = versions.of(Versions.groupName(groups[0]));
    return new Entry(content, tables, Arrays.copyOf(groups, count), versions.tick(), groupVersion);
  }

  List<String> names(long tables) {
    return notices.names(tables);
  }

  void set(Spec item, String json) {
    shared.require();
    Look look = look(item.key());
    Entry known = memory.get(item.key());
    Map<String, Long> last = known != null ? known.content.reads() : look.row().reads();
    long tables = last == null ? -1L : item.encoding().tables();
    if (last != null) {
      for (String name : last.keySet()) {
        tables |= maskByTable.getOrDefault(name, 0L);
      }
    }
    Map<String, Long> reads = new HashMap<>();
    names(tables).forEach(name -> reads.put(name, look.versions().of(name)));
    reads.put(Versions.WHOLE_CACHE, look.versions().of(Versions.WHOLE_CACHE));
    long now = System.currentTimeMillis();
    revise(
        item.key(),
        new Content(item.shape(), json, reads, now, Content.after(now, item.ttlMillis())));
  }

  void revise(String key, @Nullable Content content) {
    try {
      shared.require();
      shared.revise(key, content);
    } finally {
      revised(Versions.groupOf(key), tracker.clock().tick());
    }
  }

  void clear() {
    try {
      shared.require();
      shared.clear();
    } finally {
      long now = tracker.clock().tick();
      for (int group = 0; group < Versions.KEY_GROUPS; group++) {
        revised(group, now);
      }
      memory.clear();
    }
  }

  private void revised(int group, long tick) {
    revisedAt.accumulateAndGet(group, tick, Math::max);
  }
}
