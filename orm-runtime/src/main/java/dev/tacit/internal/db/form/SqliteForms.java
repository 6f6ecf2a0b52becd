package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.StoredType;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The forms of SQLite. */
final class SqliteForms implements Forms {
  static final Forms INSTANCE = new SqliteForms();

  private final Map<StoredType, ColumnForm> standard = new EnumMap<>(StoredType.class);

  private SqliteForms() {
    for (StoredType type : StoredType.values()) {
      standard.put(type, new SqliteForm(type, SqliteForm.Use.PLAIN));
    }
  }

  @Override
  public ColumnForm standard(StoredType type) {
    return Objects.requireNonNull(standard.get(type));
  }

  @Override
  public ColumnForm indexed(StoredType type) {
    return new SqliteForm(type, SqliteForm.Use.INDEXED);
  }

  @Override
  public ColumnForm key(StoredType type) {
    return new SqliteForm(type, SqliteForm.Use.KEY);
  }

  @Override
  public ColumnForm declared(StoredType type, DeclaredColumn column, boolean key) {
    return new SqliteDeclared(column, key).form(type);
  }

  @Override
  public ColumnForm declaredEnum(List<String> constants, DeclaredColumn column) {
    return new SqliteDeclared(column, false).enumForm(constants);
  }

  @Override
  public ColumnForm inMilliseconds(ColumnForm form) {
    return new ForwardingForm(form) {
      @Override
      public String equatable(String x) {
        return "substr(" + form.standardized(x) + ", 1, 23)";
      }
    };
  }

  @Override
  public String instantOf(String expression) {
    return SqliteFunctions.canonical(StoredType.INSTANT, expression, null);
  }
}
