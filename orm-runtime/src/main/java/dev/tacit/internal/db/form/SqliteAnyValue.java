package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Carries a Long, Double, String or byte[] as it is. */
final class SqliteAnyValue extends ForwardingForm {
  SqliteAnyValue() {
    super(SqliteForms.INSTANCE.standard(StoredType.TEXT));
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    SqliteForm.bindPlain(statement, index, stored);
  }

  @Override
  public @Nullable Object read(ResultSet row, int index) throws SQLException {
    return row.getObject(index);
  }

  @Override
  public Object plain(Object stored) {
    return stored;
  }

  @Override
  public String literal(Object stored) {
    return SqliteValues.literal(stored);
  }
}
