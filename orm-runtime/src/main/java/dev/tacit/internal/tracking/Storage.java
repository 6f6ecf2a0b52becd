package dev.tacit.internal.tracking;

import dev.tacit.OrmException;
import dev.tacit.Referrer;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What objects need from the packages that talk to the database. */
public interface Storage {
  /** Loads one relation of this object, and of some of its siblings. */
  void load(EntityState owner, Property relation);

  @Nullable EntityState find(EntityType type, Object id);

  void delete(EntityState state);

  /** The relation fields that point at this object; with {@code requiredOnly}, its dependents. */
  List<Referrer> referrers(EntityState state, boolean requiredOnly);

  /** Reports a change that was noticed late, and cannot be saved. */
  void report(OrmException failure);

  /** Writes what is queued, once, leaving for later what cannot be written now. */
  void tryFlush();

  /** Writes what is queued, and throws what this thread's changes failed with. */
  void flushAtExit();
}
