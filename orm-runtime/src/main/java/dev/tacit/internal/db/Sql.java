package dev.tacit.internal.db;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A statement under construction: its text, and the values bound to its placeholders. */
public final class Sql {
  private static final ColumnForm[] NO_FORMS = {};
  private static final @Nullable Object[] NO_VALUES = {};

  // At least one of the two is set. The finished text is kept, as the statement cache hashes it.
  private @Nullable String finished;
  private @Nullable StringBuilder growing;
  private ColumnForm[] forms = NO_FORMS;
  private @Nullable Object[] values = NO_VALUES;
  private int count;
  private boolean inPieces;

  public Sql() {
    this("");
  }

  public Sql(String text) {
    finished = text;
  }

  /**
   * Returns a statement whose text already has a placeholder for each value. Nothing is copied, and
   * adding to the statement leaves the arrays as they are.
   */
  public static Sql prepared(String text, ColumnForm[] forms, @Nullable Object[] stored) {
    if (forms.length != stored.length) {
      throw new IllegalArgumentException(forms.length + " forms for " + stored.length + " values");
    }
    Sql sql = new Sql(text);
    sql.forms = forms;
    sql.values = stored;
    sql.count = forms.length;
    return sql;
  }

  /** Returns the text that {@link #in} appends. It has one placeholder, for {@link #inValue}. */
  public static String inText(String expression, ColumnForm form) {
    return ValueList.membership(expression, form);
  }

  /** Returns the one value that {@link #in} binds. Its form is that of the elements. */
  public static Object inValue(ColumnForm form, Collection<?> stored) {
    return ValueList.of(form, stored);
  }

  public Sql append(String text) {
    if (growing == null) {
      if (text().isEmpty()) {
        finished = text;
        return this;
      }
      growing = new StringBuilder(text().length() + text.length() + 64).append(finished);
    }
    growing.append(text);
    finished = null;
    return this;
  }

  public Sql append(Sql other) {
    append(other.text());
    for (int i = 0, end = other.count; i < end; i++) {
      add(other.forms[i], other.values[i]);
    }
    return this;
  }

  /** Appends the form's placeholder, and binds a stored value to it. */
  public Sql bind(ColumnForm form, @Nullable Object stored) {
    add(form, stored);
    return append(form.placeholder());
  }

  /** Appends "the expression is one of these values". The text is the same for any number. */
  public Sql in(String expression, ColumnForm form, Collection<?> stored) {
    add(form, inValue(form, stored));
    return append(inText(expression, form));
  }

  /** Has the rows of this query fetched as they are read, so that any number fits in memory. */
  public Sql inPieces() {
    inPieces = true;
    return this;
  }

  public String text() {
    if (finished == null) {
      finished = Objects.requireNonNull(growing).toString();
    }
    return finished;
  }

  /** Returns the form of each placeholder so far. */
  public List<ColumnForm> forms() {
    return List.of(Arrays.copyOf(forms, count));
  }

  /** Returns the value of each placeholder so far. */
  public List<@Nullable Object> values() {
    return Collections.unmodifiableList(Arrays.asList(Arrays.copyOf(values, count)));
  }

  @Override
  public String toString() {
    return text();
  }

  /** Binds a value whose placeholder the caller writes. */
  Sql add(ColumnForm form, @Nullable Object stored) {
    if (count == forms.length) {
      forms = Arrays.copyOf(forms, count * 2 + 4);
      values = Arrays.copyOf(values, forms.length);
    }
    forms[count] = form;
    values[count++] = stored;
    return this;
  }

  boolean isInPieces() {
    return inPieces;
  }

  boolean hasLongList() {
    for (int i = 0; i < count; i++) {
      if (values[i] instanceof ValueList list && list.isLong()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the values as SQLite takes them. */
  @Nullable Object[] plainValues() {
    @Nullable Object[] plain = new Object[count];
    for (int i = 0; i < count; i++) {
      Object value = values[i];
      if (value != null) {
        plain[i] = value instanceof ValueList list ? list.text() : forms[i].plain(value);
      }
    }
    return plain;
  }

  void bindTo(PreparedStatement statement) throws SQLException {
    for (int i = 0; i < count; i++) {
      if (values[i] instanceof ValueList list) {
        list.bind(statement, i + 1);
      } else {
        forms[i].bind(statement, i + 1, values[i]);
      }
    }
  }
}
