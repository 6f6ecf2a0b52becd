package dev.tacit.internal.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value in memory, with what this JVM needs to judge it. */
final class Entry {
  private static final int OVERHEAD_BYTES = 400;
  private static final int BYTES_PER_READ = 64;

  final Content content;

  /** The footprint mask of the tables in the content's reads. */
  final long tables;

  /** Its own key's group, and those of the items that it was built from. */
  final int[] groups;

  /** It reflects all that happened in this JVM before this tick. */
  final long tick;

  /** The version of its own key's group. When that changes, the shared table knows more. */
  final long groupVersion;

  /** Set on use, and cleared by eviction. */
  volatile boolean used;

  /** The elements, once decoded, if no one can change them. */
  volatile @Nullable List<@Nullable Object> decoded;

  Entry(Content content, long tables, int[] groups, long tick, long groupVersion) {
    this.content = content;
    this.tables = tables;
    this.groups = groups;
    this.tick = tick;
    this.groupVersion = groupVersion;
  }

  /** An estimate, with room for the decoded elements. */
  long bytes(String key) {
    return OVERHEAD_BYTES
        + 2L * key.length()
        + 8L * content.json().length()
        + (long) BYTES_PER_READ * content.reads().size();
  }
}
