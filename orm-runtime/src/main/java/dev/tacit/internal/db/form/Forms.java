package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.util.List;

/** Chooses the form of a column on one database. */
public interface Forms {
  static Forms of(Dialect dialect) {
    return dialect == Dialect.SQLITE ? SqliteForms.INSTANCE : PostgresForms.INSTANCE;
  }

  /** Returns the form that Tacit gives to its own columns; always the same instance. */
  ColumnForm standard(StoredType type);

  /** Returns the standard form, compared by SQL that an index can hold. */
  ColumnForm indexed(StoredType type);

  /** Returns the standard form, compared as its index orders it. */
  ColumnForm key(StoredType type);

  /**
   * Returns the form of a column whose type someone else chose.
   *
   * @throws ValueException if the column cannot hold the type, or its form is ambiguous
   */
  ColumnForm declared(StoredType type, DeclaredColumn column, boolean key);

  /** As {@link #declared}, for an enum with these constants, in their order. */
  ColumnForm declaredEnum(List<String> constants, DeclaredColumn column);

  /** Returns a form like the given one of instants, to which times in one millisecond are equal. */
  ColumnForm inMilliseconds(ColumnForm form);

  /** Converts a standard OffsetDateTime or ZonedDateTime expression to a standard Instant one. */
  String instantOf(String expression);

  /** Returns a form like the given one that sorts these names in their order. */
  static ColumnForm sortedAs(ColumnForm form, List<String> constants) {
    return new ReorderedForm(form, constants);
  }

  /** Returns a form like the given numeric one that sorts downwards. */
  static ColumnForm descending(ColumnForm form) {
    return new ReorderedForm(form, null);
  }
}
