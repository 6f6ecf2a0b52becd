package dev.tacit.internal.lambda.term;

import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.query.tree.ExprType;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A value or a condition in terms of the row. Terms with the same structure are equal.
 *
 * <p>A term says what Java computes if it does not throw. Whether it throws is a separate
 * condition, so that the term itself stays as plain as the source.
 */
public final class Term {
  /** The most nodes that a term may have when written out. It bounds every walk over terms. */
  private static final int MAX_SIZE = 200_000;

  public static final Term TRUE = condition(Op.TRUE, null);
  public static final Term FALSE = condition(Op.FALSE, null);
  public static final Term NULL = of(Op.CONSTANT, Void.class, null);
  public static final Term NOTHING = of(Op.NOTHING, Void.class, null);

  private final Op op;
  private final Class<?> type;
  private final @Nullable ExprType stored;
  private final @Nullable Object detail;
  private final Term[] arguments;
  private final int hash;
  private final int size;

  /** The complement of a condition, once {@link Logic#not} has built it. */
  @Nullable Term complement;

  private Term(
      Op op, Class<?> type, @Nullable ExprType stored, @Nullable Object detail, Term[] arguments) {
    this.op = op;
    this.type = type;
    this.stored = stored;
    this.detail = detail;
    this.arguments = arguments;
    int detailHash = comparesDetailByValue() ? Objects.hashCode(detail) : identityHash(detail);
    this.hash = (op.name().hashCode() * 31 + detailHash) * 31 + Arrays.hashCode(arguments);
    long total = 1;
    for (Term argument : arguments) {
      total += argument.size;
    }
    if (total > MAX_SIZE) {
      throw new Untranslatable(
          "would need more than "
              + MAX_SIZE
              + " terms of SQL, where each use of a local repeats it",
          "Split it over several where calls, or reuse computed locals less.");
    }
    this.size = (int) total;
  }

  public static Term of(Op op, Class<?> type, @Nullable Object detail, Term... arguments) {
    return new Term(op, type, null, detail, arguments);
  }

  public static Term condition(Op op, @Nullable Object detail, Term... arguments) {
    return new Term(op, Boolean.class, null, detail, arguments);
  }

  /** Returns a term for something that the database holds. */
  public static Term path(Op op, ExprType stored, @Nullable Object detail, Term... arguments) {
    return new Term(op, Types.javaClass(stored), stored, detail, arguments);
  }

  /** Returns a constant, where the type tells a primitive from its box. */
  public static Term constant(@Nullable Object value, Class<?> type) {
    return value == null ? NULL : of(Op.CONSTANT, type, value);
  }

  public static Term constant(int value) {
    return constant(value, int.class);
  }

  public static Term constant(long value) {
    return constant(value, long.class);
  }

  public static Term constant(String value) {
    return constant(value, String.class);
  }

  public static Term truth(boolean value) {
    return value ? TRUE : FALSE;
  }

  public Op op() {
    return op;
  }

  public boolean is(Op kind) {
    return op == kind;
  }

  /** Returns the class of the value, boxed. It is Void for null and Object if it varies. */
  public Class<?> type() {
    return Types.boxed(type);
  }

  /** Returns true for a known value that the JVM holds unboxed. */
  public boolean isPrimitive() {
    return type.isPrimitive();
  }

  /** Returns how the database holds the value; null if it is computed. */
  public @Nullable ExprType stored() {
    return stored;
  }

  public <T> T detail(Class<T> kind) {
    return kind.cast(Objects.requireNonNull(detail));
  }

  /** Returns the value of a constant. */
  public @Nullable Object value() {
    return detail;
  }

  public Term argument(int index) {
    return arguments[index];
  }

  public List<Term> arguments() {
    return Arrays.asList(arguments);
  }

  public int size() {
    return size;
  }

  /** Returns true if Java has computed the value. */
  public boolean isKnown() {
    return op == Op.CONSTANT || op == Op.COMPUTED;
  }

  public boolean isCondition() {
    return op.isCondition();
  }

  /** Returns the same term under another static type. */
  public Term as(Class<?> newType) {
    return newType == type || type == Void.class
        ? this
        : new Term(op, newType, stored, detail, arguments);
  }

  // A constant may be any object of the user's, whose equals and hashCode must not be called.
  private boolean comparesDetailByValue() {
    return op != Op.CONSTANT || Types.isLiteral(detail);
  }

  private static int identityHash(@Nullable Object value) {
    return System.identityHashCode(value);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Term term
            && hash == term.hash
            && op == term.op
            && type == term.type
            && (detail == term.detail
                || (comparesDetailByValue() && Objects.equals(detail, term.detail)))
            && Arrays.equals(arguments, term.arguments));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
