package dev.tacit.internal.cache;

import java.util.Collections;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The entries in this JVM, bounded by weight. A hit takes no lock; eviction is by second chance.
 */
final class MemoryLevel {
  private final long limit =
      Long.getLong(
          "tacit.cache.memory.bytes", Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 16));
  private final Map<String, Entry> entries = new ConcurrentHashMap<>();

  // Guarded by this.
  private Iterator<Map.Entry<String, Entry>> hand = Collections.emptyIterator();
  private long bytes;

  @Nullable Entry get(String key) {
    Entry entry = entries.get(key);
    if (entry != null && !entry.used) {
      entry.used = true;
    }
    return entry;
  }

  synchronized void put(String key, Entry entry) {
    remove(key);
    long size = entry.bytes(key);
    if (size > limit / 2) {
      return;
    }
    // Readers keep marking entries, so after one turn no more chances are given.
    for (int chances = entries.size(); bytes + size > limit; ) {
      if (!hand.hasNext()) {
        hand = entries.entrySet().iterator();
      }
      Map.Entry<String, Entry> next = hand.next();
      if (next.getValue().used && chances-- > 0) {
        next.getValue().used = false;
      } else {
        remove(next.getKey());
      }
    }
    entries.put(key, entry);
    bytes += size;
  }

  synchronized void remove(String key) {
    Entry old = entries.remove(key);
    if (old != null) {
      bytes -= old.bytes(key);
    }
  }

  synchronized void clear() {
    entries.clear();
    hand = Collections.emptyIterator();
    bytes = 0;
  }

  synchronized long bytes() {
    return bytes;
  }
}
