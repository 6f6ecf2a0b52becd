package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.StoredType;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The forms of PostgreSQL. */
final class PostgresForms implements Forms {
  static final Forms INSTANCE = new PostgresForms();

  private final Map<StoredType, ColumnForm> standard = new EnumMap<>(StoredType.class);

  private PostgresForms() {
    for (StoredType type : StoredType.values()) {
      standard.put(type, new PostgresForm(type, false));
    }
  }

  @Override
  public ColumnForm standard(StoredType type) {
    return Objects.requireNonNull(standard.get(type));
  }

  @Override
  public ColumnForm indexed(StoredType type) {
    return standard(type);
  }

  @Override
  public ColumnForm key(StoredType type) {
    return new PostgresForm(type, true);
  }

  @Override
  public ColumnForm declared(StoredType type, DeclaredColumn column, boolean key) {
    return new PostgresDeclared(column, key).form(type);
  }

  @Override
  public ColumnForm declaredEnum(List<String> constants, DeclaredColumn column) {
    return new PostgresDeclared(column, false).enumForm(constants);
  }

  @Override
  public ColumnForm inMilliseconds(ColumnForm form) {
    return new ForwardingForm(form) {
      @Override
      public String equatable(String x) {
        return "date_trunc('milliseconds', " + form.standardized(x) + ")";
      }
    };
  }

  @Override
  public String instantOf(String expression) {
    return Expressions.apply(PostgresSql.INSTANT, expression);
  }
}
