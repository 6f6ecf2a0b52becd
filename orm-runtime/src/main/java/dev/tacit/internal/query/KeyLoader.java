package dev.tacit.internal.query;

import dev.tacit.QueryException;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.RowWriter;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Load;
import dev.tacit.internal.value.ValueType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads rows whose keys are known. */
public final class KeyLoader {
  private final Loader loader;
  private final Map<EntityType, ByKey> statements = new ConcurrentHashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record ByKey(String text, ColumnForm[] forms, RowShape shape, Footprint reads) {}

  KeyLoader(Loader loader) {
    this.loader = loader;
  }

  /** Finds an object by its key, or by the key's text. A key that cannot exist finds nothing. */
  public @Nullable EntityState get(EntityType type, Object id) {
    Object stored = storedKey(type, id);
    if (stored == null) {
      return null;
    }
    ByKey byKey = statements.get(type);
    if (byKey == null) {
      byKey = prepare(type);
      statements.put(type, byKey);
    }
    RowShape shape = byKey.shape;
    RowsReader<Optional<EntityState>> only =
        (result, rows) -> Optional.ofNullable(result.next() ? rows.state(shape, result, 1) : null);
    Sql sql = Sql.prepared(byKey.text, byKey.forms, new Object[] {stored});
    return loader.read(sql, byKey.reads, only).orElse(null);
  }

  /**
   * Reads the objects with these stored keys as a query would, in any order.
   *
   * @param neighbour an object whose identity map they join, or null for this thread's
   */
  public List<EntityState> getAll(
      EntityType type, Collection<Object> stored, @Nullable EntityState neighbour) {
    RowShape shape = loader.shape(type);
    return loader.reader.read(
        withKeys(type, stored),
        Footprint.of(type),
        context -> neighbour == null ? Load.ofQuery(context) : Load.beside(context, neighbour),
        (result, rows) -> {
          List<EntityState> states = new ArrayList<>(stored.size());
          while (result.next()) {
            EntityState state = rows.state(shape, result, 1);
            if (state != null) {
              states.add(state);
            }
          }
          return states;
        });
  }

  private ByKey prepare(EntityType type) {
    ColumnForm form = type.key().column().form();
    String text =
        select(type) + form.equatable(key(type)) + " = " + form.equatable(form.placeholder());
    return new ByKey(text, new ColumnForm[] {form}, loader.shape(type), Footprint.of(type));
  }

  private String select(EntityType type) {
    RowShape shape = loader.shape(type);
    return "select " + shape.columns("t") + " from " + shape.from("t") + " where ";
  }

  private String key(EntityType type) {
    return loader.qualified("t", type.key().column());
  }

  /** Selects the type's {@link RowShape} for these stored keys. */
  Sql withKeys(EntityType type, Collection<Object> stored) {
    return new Sql(select(type)).in(key(type), type.key().column().form(), stored);
  }

  private static @Nullable Object storedKey(EntityType type, Object id) {
    ValueType values = type.key().valueType();
    Class<?> wanted = values.javaType();
    boolean whole =
        id instanceof Long || id instanceof Integer || id instanceof Short || id instanceof Byte;
    boolean convertible =
        id instanceof CharSequence || (whole && Number.class.isAssignableFrom(wanted));
    if (!wanted.isInstance(id) && !convertible) {
      throw new QueryException(
          "The key of "
              + type.name()
              + " is a "
              + wanted.getSimpleName()
              + ", not a "
              + id.getClass().getSimpleName()
              + ". Pass the key, or its text.");
    }
    try {
      return values.toStored(
          wanted.isInstance(id) ? values.accept(id) : values.parse(id.toString()));
    } catch (ValueException e) {
      return null;
    }
  }

  /**
   * Refreshes exactly these objects, whichever threads they came from.
   *
   * @param lock whether to lock their rows, in one order, for the current transaction
   * @return those whose rows are gone
   */
  public List<EntityState> reload(Collection<EntityState> states, boolean lock) {
    Map<EntityType, List<EntityState>> byType =
        new TreeMap<>(Comparator.comparingInt(EntityType::index));
    states.forEach(
        state -> byType.computeIfAbsent(state.type(), ignored -> new ArrayList<>()).add(state));
    List<EntityState> gone = new ArrayList<>();
    byType.forEach((type, ofType) -> reload(type, ofType, lock, gone));
    return gone;
  }

  private void reload(
      EntityType type, List<EntityState> states, boolean lock, List<EntityState> gone) {
    Map<@Nullable Object, List<EntityState>> unseen = new HashMap<>();
    List<Object> stored = new ArrayList<>();
    for (EntityState state : states) {
      unseen.computeIfAbsent(state.id(), ignored -> new ArrayList<>(1)).add(state);
      stored.add(state.storedId());
    }
    if (lock) {
      lock(type.root(), stored);
    }
    RowShape shape = loader.shape(type);
    loader.reader.read(
        withKeys(type, stored),
        Footprint.of(type),
        Load::ofQuery,
        (result, rows) -> {
          while (result.next()) {
            List<EntityState> twins = unseen.remove(Rows.key(type, type.key().column(), result, 1));
            for (EntityState state : twins == null ? List.<EntityState>of() : twins) {
              if (!rows.force(state, shape, result)) {
                gone.add(state);
              }
            }
          }
          return true;
        });
    unseen.values().forEach(gone::addAll);
  }

  // Apart from the read: after a wait, a locking join sees only the locked table's new row.
  private void lock(EntityType root, List<Object> stored) {
    String suffix = RowWriter.of(loader.dialect()).lockRowsSuffix("t");
    if (!suffix.isEmpty()) {
      Sql sql = new Sql("select 1 from " + loader.dialect().quote(root.table()) + " t where ");
      sql.in(key(root), root.key().column().form(), stored)
          .append(" order by " + key(root) + suffix);
      loader.read(sql, Footprint.of(root), (result, rows) -> true);
    }
  }
}
