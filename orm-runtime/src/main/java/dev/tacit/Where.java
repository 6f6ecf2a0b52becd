package dev.tacit;

import dev.tacit.internal.query.path.Criterion;
import dev.tacit.internal.query.path.Criterion.Kind;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * An immutable condition for {@link Query#where(String, Object)} and {@link Query#where(Where)}.
 *
 * <pre>{@code
 * .where("name", or("Ada", "Grace"))
 * .where("messages", and(is("sender", ada), is("text", like("hi%"))))   // the same message
 * .where(or(is("name", "Ada"), is("age", gt(80))))
 * }</pre>
 *
 * <p>A condition is about its subject: the value at the path that it is given with, or else the
 * queried object. Wherever an operand is an {@code Object}, a plain value means "equals" and null
 * means "is null". Values are always bound, never written into SQL. Conditions nest up to 64 deep.
 *
 * <p>This interface is not for implementing.
 */
@SuppressWarnings("varargs") // The arrays are only read.
public interface Where {

  /** The value at a path from the subject equals a value, or meets a condition. */
  static Where is(String path, @Nullable Object valueOrWhere) {
    return Criterion.is(path, valueOrWhere);
  }

  /**
   * All operands hold; true if there are none. On a to-many, conditions on fields must all hold for
   * the same element. A single {@code Collection} stands for its elements.
   */
  @SafeVarargs
  static <T extends @Nullable Object> Where and(T... valuesOrWheres) {
    return Criterion.group(Kind.AND, valuesOrWheres);
  }

  /** Some operand holds; false if there are none. A single collection stands for its elements. */
  @SafeVarargs
  static <T extends @Nullable Object> Where or(T... valuesOrWheres) {
    return Criterion.group(Kind.OR, valuesOrWheres);
  }

  /** The operand does not hold. Unlike in SQL, {@code not("Ada")} is true of null. */
  static Where not(@Nullable Object valueOrWhere) {
    return Criterion.around(Kind.NOT, valueOrWhere);
  }

  /** The subject is not null, and sorts after the value. */
  static Where gt(Object value) {
    return Criterion.comparison(Kind.GT, value);
  }

  /** The subject is not null, and does not sort before the value. */
  static Where ge(Object value) {
    return Criterion.comparison(Kind.GE, value);
  }

  /** The subject is not null, and sorts before the value. */
  static Where lt(Object value) {
    return Criterion.comparison(Kind.LT, value);
  }

  /** The subject is not null, and does not sort after the value. */
  static Where le(Object value) {
    return Criterion.comparison(Kind.LE, value);
  }

  /** The subject is one of the values; false if there are none. */
  @SafeVarargs
  static <T extends @Nullable Object> Where in(T... values) {
    return Criterion.in(values);
  }

  /** The subject is one of the values, of which there may be any number. They are copied now. */
  static Where in(Collection<?> values) {
    return Criterion.in(new Object[] {values});
  }

  /**
   * The subject, a String, matches a pattern, case-sensitively. {@code %} stands for any text and
   * {@code _} for one character; a backslash makes the next character literal.
   */
  static Where like(String pattern) {
    return Criterion.comparison(Kind.LIKE, pattern);
  }

  /**
   * The subject has an element that equals a value or meets a condition. Of a map, it tests for a
   * key; of a String, for literal, case-sensitive text.
   */
  static Where contains(@Nullable Object valueOrWhere) {
    return Criterion.around(Kind.CONTAINS, valueOrWhere);
  }

  /**
   * A condition in the database's own words.
   *
   * <p>{@code ?} is the next parameter, {@code #} the subject and {@code {a.b}} a path from it.
   * Paths with a common prefix mean the same element. With no {@code #}, a subject that is a column
   * goes on the left, as in {@code sql("> ?", 5)}. {@code ??} and {@code ##} are the characters
   * themselves, and nothing inside quotes or comments is a placeholder.
   *
   * @param template sent as written: never build it from untrusted text
   */
  static Where sql(String template, @Nullable Object... parameters) {
    return Criterion.sql(template, parameters);
  }
}
