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
    throw new UnsupportedOperationException();
  }

  @Override
  public ColumnForm declaredEnum(List<String> constants, DeclaredColumn column) {
    throw new UnsupportedOperationException();
  }

  @Override
  public String instantOf(String expression) {
    return SqliteFunctions.canonical(StoredType.INSTANT, expression, null);
  }
}
