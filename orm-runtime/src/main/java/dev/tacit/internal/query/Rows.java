package dev.tacit.internal.query;

import static java.util.Objects.requireNonNull;

import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.Clock;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.RowValues;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Turns the rows of one statement into objects. */
public final class Rows {
  final Load load;
  private RowValues scratch = new RowValues(0);
  private RowShape.@Nullable Layout lastLayout;
  private @Nullable RowShape lastShape;

  Rows(Load load) {
    this.load = load;
  }

  /** Returns the current row's object, or null if an outer join found none. */
  public @Nullable Entity entity(RowShape shape, ResultSet row, int firstColumn)
      throws SQLException {
    EntityState state = state(shape, row, firstColumn);
    return state == null ? null : state.entity();
  }

  @Nullable EntityState state(RowShape shape, ResultSet row, int first) throws SQLException {
    return state(shape, row, first, true);
  }

  /**
   * As {@link #state}, for a row that a relation leads to. An object that is fresh already keeps
   * its siblings: in a walk over users and their friends, it is one of the parents.
   */
  @Nullable EntityState target(RowShape shape, ResultSet row, int first) throws SQLException {
    return state(shape, row, first, false);
  }

  private @Nullable EntityState state(RowShape shape, ResultSet row, int first, boolean regroup)
      throws SQLException {
    Object id = key(shape.type, shape.column(0), row, first);
    if (id == null) {
      return null;
    }
    RowShape.Layout layout = layout(shape, row, first, id);
    EntityState state = load.find(layout.type(), id);
    if (state == null) {
      return load.create(layout.type(), id, values(shape, layout, row, first, id));
    }
    boolean outdated = load.isOutdated(state);
    if (outdated) {
      load.refresh(state, values(shape, layout, row, first, id), false);
    }
    if (outdated || regroup) {
      load.revisit(state);
    }
    return state;
  }

  /**
   * Gives the current row's values to one given object. Returns false if it is of another class.
   */
  boolean force(EntityState state, RowShape shape, ResultSet row) throws SQLException {
    Object id = requireNonNull(state.id());
    RowShape.Layout layout = layout(shape, row, 1, id);
    if (layout.type() == state.type()) {
      load.force(state, values(shape, layout, row, 1, id));
    }
    return layout.type() == state.type();
  }

  /** Reads a key of this type, in Java form, from a column that holds such keys. */
  static @Nullable Object key(EntityType type, Column column, ResultSet row, int index)
      throws SQLException {
    try {
      Object stored = column.form().read(row, index);
      return stored == null ? null : type.key().valueType().fromStored(stored);
    } catch (ValueException e) {
      throw new OrmException(
          "Cannot read a key of table "
              + type.table()
              + " from column "
              + column.name()
              + ": "
              + e.getMessage(),
          e);
    }
  }

  private RowShape.Layout layout(RowShape shape, ResultSet row, int first, Object id)
      throws SQLException {
    RowShape.Layout layout = lastLayout;
    if (shape.typeAt < 0 && shape == lastShape && layout != null) {
      return layout;
    }
    EntityType stored = shape.type;
    Object name = shape.typeAt < 0 ? null : column(shape, shape.typeAt, row, first, id);
    if (name != null) {
      stored = shape.type.root().byDiscriminator((String) name);
      stored = stored != null ? stored : nearestMapped(shape, row, first, id);
    }
    layout = stored.isAbstract() ? null : shape.layout(stored);
    if (layout == null) {
      throw unreadable(
          shape,
          Math.max(0, shape.typeAt),
          id,
          "its class, '"
              + name
              + "', is no mapped, concrete kind of "
              + shape.type.name()
              + ". Name that class when you open the Orm, or delete its rows.",
          null);
    }
    if (layout.keyAt() > 0 && column(shape, layout.keyAt(), row, first, id) == null) {
      throw unreadable(
          shape,
          layout.keyAt(),
          id,
          "the row is missing from this table of its hierarchy. Insert it.",
          null);
    }
    lastShape = shape;
    lastLayout = layout;
    return layout;
  }

  /**
   * A row of a removed subclass, or of one that a newer JVM added, loads as its nearest ancestor.
   */
  private static EntityType nearestMapped(RowShape shape, ResultSet row, int first, Object id)
      throws SQLException {
    EntityType nearest = shape.type;
    for (EntityType subtype : shape.type.descendants()) {
      if (subtype.isA(nearest)
          && column(shape, requireNonNull(shape.layout(subtype)).keyAt(), row, first, id) != null) {
        nearest = subtype;
      }
    }
    return nearest;
  }

  private RowValues values(
      RowShape shape, RowShape.Layout layout, ResultSet row, int first, Object id)
      throws SQLException {
    if (scratch.values.length < layout.type().slotCount()) {
      scratch = new RowValues(layout.type().slotCount());
    }
    RowValues into = scratch;
    Object version = shape.versionAt < 0 ? null : column(shape, shape.versionAt, row, first, id);
    Object updatedAt = shape.updatedAt < 0 ? null : column(shape, shape.updatedAt, row, first, id);
    into.version = version == null ? 0 : (Long) version;
    into.updatedAtMicros = updatedAt == null ? 0 : Clock.toMicros((Instant) updatedAt);
    Property[] properties = layout.properties();
    int[] offsets = layout.offsets();
    int i = 0;
    try {
      for (; i < properties.length; i++) {
        Property property = properties[i];
        Object stored = property.column().form().read(row, first + offsets[i]);
        if (stored == null && property.required()) {
          throw unreadable(
              shape,
              offsets[i],
              id,
              "it is NULL, but "
                  + property
                  + " is required. Give it a value, or mark the field @Nullable.",
              null);
        }
        into.stored[property.slot()] = stored;
        into.values[property.slot()] =
            stored == null ? null : property.valueType().fromStored(stored);
      }
    } catch (ValueException e) {
      throw unreadable(shape, offsets[i], id, e.getMessage(), e);
    }
    return into;
  }

  private static @Nullable Object column(
      RowShape shape, int offset, ResultSet row, int first, Object id) throws SQLException {
    try {
      return shape.column(offset).form().read(row, first + offset);
    } catch (ValueException e) {
      throw unreadable(shape, offset, id, e.getMessage(), e);
    }
  }

  private static OrmException unreadable(
      RowShape shape, int offset, Object id, @Nullable String reason, @Nullable Throwable cause) {
    return new OrmException(
        "Cannot read column "
            + shape.column(offset).name()
            + " of table "
            + shape.table(offset).table()
            + " for key "
            + id
            + ": "
            + reason,
        cause);
  }
}
