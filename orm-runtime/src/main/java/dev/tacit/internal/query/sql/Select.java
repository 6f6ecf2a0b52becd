package dev.tacit.internal.query.sql;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A statement to compile. Its clauses are numbered for {@link Arguments}: the filters and then the
 * sort keys from 0, and the two below.
 *
 * @param columns what a {@link Form#PROJECTION} selects
 * @param limit or {@link #NO_LIMIT}
 */
public record Select(
    Form form,
    EntityType type,
    List<Bound<Condition>> filters,
    List<SortKey> order,
    @Nullable Bound<List<Expr>> columns,
    long limit,
    boolean hasOffset) {

  public static final long NO_LIMIT = -1;

  /** The clause of a projection's columns. */
  public static final int COLUMNS = -1;

  /** The clause that says which part of the results is wanted. */
  public static final int WINDOW = -2;

  /** What a statement returns. */
  public enum Form {
    /** The objects. The window is the offset, as for all but the last two. */
    ENTITIES,
    PROJECTION,
    KEYS,
    COUNT,
    /** A row if there is any result. */
    ANY,
    /** The objects after the window's first key and up to its second, in an order by key alone. */
    KEY_RANGE,
    /** The objects whose keys are in the window's collection, in any order. */
    KEY_LIST
  }

  /** One key of an order. */
  public record SortKey(Bound<Expr> key, boolean descending) {}
}
