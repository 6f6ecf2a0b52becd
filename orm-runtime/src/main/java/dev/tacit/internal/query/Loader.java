package dev.tacit.internal.query;

import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.Referrer;
import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Identity;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.Tracker;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that reads objects: by a compiled query, by key, or through a relation. */
public final class Loader {
  /** Runs a block in a transaction, or in a savepoint of the current one. */
  public interface Atomically {
    <T> T run(Supplier<T> block);
  }

  final Tracker tracker;
  final Reader reader;
  private final Atomically atomically;
  private final AtomicReferenceArray<@Nullable RowShape> shapes;
  private final KeyLoader byKey = new KeyLoader(this);

  public Loader(Tracker tracker, Reader reader, Atomically atomically) {
    this.tracker = tracker;
    this.reader = reader;
    this.atomically = atomically;
    shapes = new AtomicReferenceArray<>(tracker.model().types().size());
  }

  public Model model() {
    return tracker.model();
  }

  public Dialect dialect() {
    return model().dialect();
  }

  public KeyLoader byKey() {
    return byKey;
  }

  public RowShape shape(EntityType type) {
    RowShape shape = shapes.get(type.index());
    if (shape == null) {
      shape = new RowShape(type, dialect());
      shapes.set(type.index(), shape);
    }
    return shape;
  }

  String qualified(String alias, Column column) {
    return alias + "." + dialect().quote(column.name());
  }

  /** Runs a query. The objects that it reads are refreshed, and count as one batch. */
  public <R extends @Nullable Object> R read(Sql sql, Footprint reads, RowsReader<R> rows) {
    return reader.read(sql, reads, Load::ofQuery, rows);
  }

  /** Runs a query that selects the type's {@link RowShape} first. The list is the caller's own. */
  public List<Entity> entities(EntityType type, Sql sql, Footprint reads) {
    RowShape shape = shape(type);
    return read(
        sql,
        reads,
        (result, rows) -> {
          List<Entity> entities = new ArrayList<>();
          while (result.next()) {
            Entity entity = rows.entity(shape, result, 1);
            if (entity == null) {
              throw new OrmException(
                  "Cannot read table "
                      + type.table()
                      + ": a row has NULL in the key column "
                      + type.key().column().name()
                      + ". Give that row a key.");
            }
            entities.add(entity);
          }
          return entities;
        });
  }

  /** Loads a relation of all these objects with one statement, and returns the distinct targets. */
  public List<Entity> fetch(List<Entity> owners, Property relation) {
    List<EntityState> states = new ArrayList<>(owners.size());
    for (Entity owner : owners) {
      if (relation.owner().javaClass().isInstance(owner)) {
        states.add(Identity.saved(owner, "has no relations to load"));
      }
    }
    return new RelationLoader(this, relation).fetch(states);
  }

  public void loadLazily(EntityState owner, Property relation) {
    new RelationLoader(this, relation).loadLazily(owner);
  }

  /**
   * Deletes these objects and those that cascade from them, or none. Returns how many were given.
   */
  public long delete(List<Entity> entities) {
    List<EntityState> states = new ArrayList<>(entities.size());
    entities.forEach(entity -> states.add(Identity.saved(entity, "cannot be deleted")));
    new Deleter(this).delete(states);
    return states.size();
  }

  public List<Referrer> referrers(EntityState target, boolean requiredOnly) {
    return new Referrers(this).list(target, requiredOnly);
  }

  public <T> T atomically(Supplier<T> block) {
    return atomically.run(block);
  }

  /** Returns the key of a saved object, or null for any other. */
  public @Nullable Object keyOf(Entity entity) {
    EntityState state = EntityState.of(entity);
    return state == null ? null : state.id();
  }

  public boolean isDeleted(Entity entity) {
    EntityState state = EntityState.of(entity);
    return state == null || state.isDeleted();
  }
}
