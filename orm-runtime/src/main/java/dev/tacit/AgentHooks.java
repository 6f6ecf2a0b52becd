package dev.tacit;

import dev.tacit.internal.tracking.Creation;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.FieldReads;
import dev.tacit.internal.tracking.FieldWrites;
import dev.tacit.internal.tracking.Untracked;
import dev.tacit.internal.tracking.inplace.JsonValues;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten code calls. It is no API: the agent makes it public as it loads. An assignment
 * {@code e.f = v} becomes
 *
 * <pre>{@code
 * Object lock = tryWrite(e, SLOT);
 * if (lock != null) { e.f = v; wrote(lock); } else { write(e, SLOT, v); }
 * }</pre>
 */
final class AgentHooks {
  private AgentHooks() {}

  /** Returns non-null if the caller may store a primitive itself. */
  static @Nullable Object tryWrite(Entity entity, int slot) {
    Object state = entity.tacit$state;
    if (state instanceof EntityState saved) {
      return saved.tracks(entity) && saved.tryRewrite(slot) ? saved : null;
    }
    return state;
  }

  /** Returns non-null if the caller may store this reference itself. */
  static @Nullable Object tryWrite(Entity entity, int slot, @Nullable Object value) {
    if (entity.tacit$state instanceof EntityState saved
        && (value == null || !saved.needsNoCheck(slot, value))) {
      return null;
    }
    return tryWrite(entity, slot);
  }

  static void wrote(Object lock) {
    if (lock instanceof EntityState saved) {
      saved.unlock();
    }
  }

  static void write(Entity entity, int slot, @Nullable Object value) {
    if (entity.tacit$state instanceof EntityState saved && saved.tracks(entity)) {
      FieldWrites.write(saved, slot, value);
    } else {
      Untracked.write(entity, slot, value);
    }
  }

  /** Comes before the read of a relation, or of a value that is watched by comparing it. */
  static void read(Entity entity, int slot) {
    if (entity.tacit$state instanceof EntityState saved) {
      if (!saved.tracks(entity)) {
        Untracked.touched(entity);
      } else if (!saved.isReady(slot)) {
        FieldReads.read(saved, slot);
      }
    }
  }

  /** Comes before Java serialization, which reads fields past all hooks. */
  static void readAll(Entity entity) {
    if (entity.tacit$state instanceof EntityState saved && saved.tracks(entity)) {
      FieldReads.readAll(saved);
    } else {
      Untracked.touched(entity);
    }
  }

  /** Comes before Java deserialization fills an object, on which only Entity's constructor ran. */
  static void deserializing(Entity entity) {
    Untracked.forged(entity);
  }

  /** Comes after {@code super.clone()}, while the original still is as it was copied. */
  static void cloned(@Nullable Object copy) {
    if (copy instanceof Entity entity) {
      Untracked.touched(entity);
    }
  }

  /** Comes at the normal end of the outermost constructor. */
  static void constructed(Entity entity) {
    Creation.constructed(entity);
  }

  static void writeJson(Object json, int slot, @Nullable Object value) {
    JsonValues.write(json, slot, value);
  }

  static void readJson(Object json, int slot) {
    JsonValues.read(json, slot);
  }
}
