package dev.tacit.internal.cache;

import dev.tacit.internal.tracking.ThreadContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One run of a builder, and what it has read so far. It hands all that on to the run around it. */
final class Build {
  final String key;
  final @Nullable Build outer;

  private final ThreadContext context;
  private final long outerTables;
  private final boolean outerUnsaved;
  private final long outerFreshSince;
  private final Map<String, Long> inherited = new HashMap<>();
  private long expiresAt = Content.NEVER;

  Build(String key, @Nullable Build outer, ThreadContext context, long tick) {
    this.key = key;
    this.outer = outer;
    this.context = context;
    outerTables = context.readTables;
    outerUnsaved = context.readUnsaved;
    outerFreshSince = context.freshSince;
    context.readTables = 0;
    context.readUnsaved = false;
    context.freshSince = tick;
  }

  /** Notes that the builder used another item's value. */
  void inherit(String innerKey, Entry inner, long innerExpiresAt) {
    context.readTables |= inner.tables;
    expiresAt = Math.min(expiresAt, innerExpiresAt);
    inner.content.reads().forEach(this::inherit);
    inherit(Versions.groupName(Versions.groupOf(innerKey)), inner.groupVersion);
  }

  /** Versions only grow, so the lower one is the older. */
  void inherit(String name, long version) {
    inherited.merge(name, version, Math::min);
  }

  /** What the value depends on, given the names that it read and their versions at the start. */
  Map<String, Long> reads(List<String> names, Versions atStart) {
    for (String name : names) {
      inherit(name, atStart.of(name));
    }
    inherit(Versions.WHOLE_CACHE, atStart.of(Versions.WHOLE_CACHE));
    return Map.copyOf(inherited);
  }

  /** Adds the item's own expiry to those of the items that it used, and returns the earliest. */
  long expireBy(long moment) {
    expiresAt = Math.min(expiresAt, moment);
    return expiresAt;
  }

  /** Also after a failure: the builder around this one may catch it, and depend on that. */
  void end() {
    context.readTables |= outerTables;
    context.readUnsaved |= outerUnsaved;
    context.freshSince = outerFreshSince;
    if (outer != null) {
      inherited.forEach(outer::inherit);
      outer.expiresAt = Math.min(outer.expiresAt, expiresAt);
    }
  }
}
