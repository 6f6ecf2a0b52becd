package dev.tacit.internal.query;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.model.JunctionTable;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Link;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.tracking.ThreadContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Follows a to-one or a to-many from some objects, in either direction, with one statement.
 *
 * @param near the column that holds the keys of the objects that it starts from
 */
record LinkSelect(
    Loader loader,
    Property owning,
    EntityType wanted,
    Column near,
    @Nullable Column far,
    @Nullable Column position) {
  /**
   * The links found, by the key of the object that they start from.
   *
   * @param dangling by the same keys, a key that an existing junction names and no row has
   */
  record Found(Map<Object, List<Link>> links, Map<Object, Object> dangling, Load load) {
    List<Link> of(EntityState start) {
      List<Link> found = links.get(start.id());
      return found == null ? new ArrayList<>(0) : found;
    }
  }

  /** From the owners of a to-many to its elements. */
  static LinkSelect forwards(Loader loader, Property toMany) {
    JunctionTable junction = toMany.junction();
    return new LinkSelect(
        loader, toMany, toMany.target(), junction.owner(), junction.target(), junction.position());
  }

  /** From the targets of a relation to those of its owners that are of the wanted type. */
  static LinkSelect backwards(Loader loader, Property owning, EntityType wanted) {
    return owning.kind() == Property.Kind.TO_ONE
        ? new LinkSelect(loader, owning, wanted, owning.column(), null, null)
        : new LinkSelect(
            loader, owning, wanted, owning.junction().target(), owning.junction().owner(), null);
  }

  Found run(List<EntityState> starts, Function<ThreadContext, Load> loads) {
    return run(starts, Footprint.of(wanted).with(owning.owner()).with(starts.get(0).type()), loads);
  }

  /** Writes first only the changes to the hierarchies in {@code flushed}. */
  Found run(List<EntityState> starts, Footprint flushed, Function<ThreadContext, Load> loads) {
    RowShape shape = loader.shape(wanted);
    EntityType startType = starts.get(0).type();
    int first = position == null && !mayDangle() ? 2 : 3;
    return loader.reader.read(
        sql(shape, starts),
        flushed,
        loads,
        (result, rows) -> {
          Map<Object, List<Link>> links = new HashMap<>();
          Map<Object, Object> dangling = new HashMap<>();
          while (result.next()) {
            Object start = requireNonNull(Rows.key(startType, near, result, 1));
            long at = position == null ? 0 : result.getLong(2);
            EntityState target = rows.target(shape, result, first);
            if (target != null) {
              links.computeIfAbsent(start, ignored -> new ArrayList<>()).add(new Link(target, at));
            } else if (result.getObject(2) != null) {
              dangling.put(start, requireNonNull(Rows.key(wanted, requireNonNull(far), result, 2)));
            }
          }
          return new Found(links, dangling, rows.load);
        });
  }

  /** Only Tacit's own junctions are sure to have foreign keys. */
  private boolean mayDangle() {
    return far != null && owning.junction().existing();
  }

  private Sql sql(RowShape shape, List<EntityState> starts) {
    String start =
        loader.qualified(far == null ? shape.tableAlias("t", owning.owner()) : "j", near);
    Sql sql = new Sql("select " + start + ", ");
    if (position != null) {
      sql.append(loader.qualified("j", position) + ", ");
    }
    if (far == null) {
      sql.append(shape.columns("t") + " from " + shape.from("t"));
    } else {
      String junction = loader.dialect().quote(owning.junction().table()) + " j";
      String end = loader.qualified("j", far);
      String on = end + " = " + loader.qualified("t", wanted.key().column());
      sql.append(
          mayDangle()
              ? end + ", " + shape.columns("t") + " from " + junction + shape.leftJoin("t", on)
              : shape.columns("t")
                  + " from "
                  + shape.from("t")
                  + " join "
                  + junction
                  + " on "
                  + on);
    }
    List<Object> keys = new ArrayList<>(starts.size());
    starts.forEach(state -> keys.add(state.storedId()));
    return sql.append(" where ").in(start, near.form(), keys);
  }
}
