package dev.tacit.internal.cache;

import java.util.Arrays;
import java.util.Map;

/**
 * The version of everything that an entry can depend on, at one moment: of each table, of each
 * group of keys, and of the cache as a whole. The names are part of the storage format.
 *
 * @param tick this JVM's clock just before they were read
 * @param nanos likewise
 */
record Versions(long tick, long nanos, Map<String, Long> byName) {
  /** Changed by {@code clear}. */
  static final String WHOLE_CACHE = "#all";

  /** Keys share versions, so that there are few to read however many keys there are. */
  static final int KEY_GROUPS = 256;

  private static final String[] GROUP_NAMES = new String[KEY_GROUPS];

  static {
    for (int group = 0; group < KEY_GROUPS; group++) {
      GROUP_NAMES[group] = "#" + group;
    }
  }

  static int groupOf(String key) {
    return Math.floorMod(key.hashCode(), KEY_GROUPS);
  }

  /** Changed by {@code set} and {@code invalidate}. */
  static String groupName(int group) {
    return GROUP_NAMES[group];
  }

  /** Returns the group with this name, or -1. */
  static int groupNamed(String name) {
    return Arrays.asList(GROUP_NAMES).indexOf(name);
  }

  long of(String name) {
    return byName.getOrDefault(name, 0L);
  }

  boolean match(Map<String, Long> reads) {
    for (Map.Entry<String, Long> read : reads.entrySet()) {
      if (of(read.getKey()) != read.getValue()) {
        return false;
      }
    }
    return true;
  }
}
