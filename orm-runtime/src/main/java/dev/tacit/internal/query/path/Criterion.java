package dev.tacit.internal.query.path;

import dev.tacit.QueryException;
import dev.tacit.Where;
import dev.tacit.internal.query.tree.Limits;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@link Where} as the user wrote it, not yet checked against a model. */
public final class Criterion implements Where {

  /** The factory method that made a criterion; {@code VALUE} is a plain value or null. */
  public enum Kind {
    VALUE,
    IS,
    AND,
    OR,
    NOT,
    GT,
    GE,
    LT,
    LE,
    IN,
    LIKE,
    CONTAINS,
    SQL;

    String call() {
      return name().toLowerCase(Locale.ROOT) + "(...)";
    }
  }

  final Kind kind;

  /** The path of {@code IS}, or the template of {@code SQL}. */
  final String text;

  final List<@Nullable Object> values;
  final List<Criterion> operands;

  /** The number of leaves. */
  final int size;

  private final int depth;

  private Criterion(
      Kind kind, String text, List<@Nullable Object> values, List<Criterion> operands) {
    this.kind = kind;
    this.text = text;
    this.values = values;
    this.operands = operands;
    int deepest = 0;
    long leaves = 0;
    for (Criterion operand : operands) {
      deepest = Math.max(deepest, operand.depth);
      leaves += operand.size;
    }
    if (deepest > Limits.MAX_NESTING) {
      throw new QueryException(
          "Conditions are nested more than "
              + Limits.MAX_NESTING
              + " deep. Put alternatives side by side in one or(...), or use in(...).");
    }
    if (leaves > Limits.MAX_CONDITIONS) {
      throw new QueryException(
          "A Where has more than "
              + Limits.MAX_CONDITIONS
              + " conditions. Use in(...), which takes any number of values.");
    }
    this.depth = deepest + 1;
    this.size = (int) Math.max(leaves, 1);
  }

  /** Returns a {@code Where} as it is, and anything else as a test for equality. */
  public static Criterion of(@Nullable Object valueOrWhere) {
    if (valueOrWhere instanceof Criterion criterion) {
      return criterion;
    }
    if (valueOrWhere instanceof Where) {
      throw new QueryException(
          valueOrWhere.getClass().getName()
              + " implements Where. Build conditions with Where's static methods instead.");
    }
    return new Criterion(Kind.VALUE, "", listOf(valueOrWhere), List.of());
  }

  public static Criterion is(@Nullable String path, @Nullable Object valueOrWhere) {
    return new Criterion(Kind.IS, Paths.required(path), List.of(), List.of(of(valueOrWhere)));
  }

  /** Returns {@code AND} or {@code OR}, taking in the operands of those of the same kind. */
  public static Criterion group(Kind kind, @Nullable Object @Nullable [] valuesOrWheres) {
    List<Criterion> operands = new ArrayList<>();
    for (Object item : spread(valuesOrWheres)) {
      Criterion operand = of(item);
      if (operand.kind == kind) {
        operands.addAll(operand.operands);
      } else {
        operands.add(operand);
      }
    }
    return operands.size() == 1 ? operands.get(0) : new Criterion(kind, "", List.of(), operands);
  }

  /** Returns {@code NOT} or {@code CONTAINS}. */
  public static Criterion around(Kind kind, @Nullable Object valueOrWhere) {
    return new Criterion(kind, "", List.of(), List.of(of(valueOrWhere)));
  }

  /** Returns {@code LIKE} or one of the four inequalities. */
  public static Criterion comparison(Kind kind, @Nullable Object value) {
    if (value == null) {
      throw new QueryException(
          kind.call() + " needs a value, not null. To test for null, use where(path, null).");
    }
    return leaf(kind, "", listOf(value));
  }

  public static Criterion in(@Nullable Object @Nullable [] values) {
    return leaf(Kind.IN, "", spread(values));
  }

  public static Criterion sql(@Nullable String template, @Nullable Object @Nullable [] parameters) {
    if (template == null) {
      throw new QueryException("sql(...) needs a template, not null.");
    }
    return leaf(
        Kind.SQL, template, parameters == null ? listOf(null) : Arrays.asList(parameters.clone()));
  }

  /** Returns the only value of a leaf. */
  @Nullable Object value() {
    return values.get(0);
  }

  /** Returns the only operand of {@code IS}, {@code NOT} or {@code CONTAINS}. */
  Criterion operand() {
    return operands.get(0);
  }

  private static Criterion leaf(Kind kind, String text, List<@Nullable Object> values) {
    for (Object value : values) {
      if (value instanceof Where) {
        throw new QueryException(
            kind.call() + " takes values, not conditions. Combine those with and(...) or or(...).");
      }
    }
    return new Criterion(kind, text, values, List.of());
  }

  /** Copies varargs, or the elements of a sole collection or array of primitives. */
  private static List<@Nullable Object> spread(@Nullable Object @Nullable [] items) {
    if (items == null) {
      return listOf(null);
    }
    Object sole = items.length == 1 ? items[0] : null;
    if (sole instanceof Collection<?> collection) {
      return new ArrayList<>(collection);
    }
    if (sole != null && sole.getClass().isArray() && !(sole instanceof byte[])) {
      List<@Nullable Object> elements = new ArrayList<>();
      for (int i = 0; i < Array.getLength(sole); i++) {
        elements.add(Array.get(sole, i));
      }
      return elements;
    }
    return Arrays.asList(items.clone());
  }

  private static List<@Nullable Object> listOf(@Nullable Object value) {
    List<@Nullable Object> list = new ArrayList<>(1);
    list.add(value);
    return list;
  }

  /** Describes the outermost call, without values. */
  @Override
  public String toString() {
    return kind == Kind.IS ? "is(" + Messages.quote(text) + ", ...)" : kind.call();
  }
}
