package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Types;
import org.jspecify.annotations.Nullable;

/** Carries the values of any PostgreSQL type as their text. */
final class PostgresTextInput extends ForwardingForm {
  private final String type;
  private final boolean cast;

  /** Without {@code cast}, the server gives a parameter the type that its place asks for. */
  PostgresTextInput(String type, boolean cast) {
    super(PostgresForms.INSTANCE.standard(StoredType.TEXT));
    this.type = type;
    this.cast = cast;
  }

  @Override
  public String placeholder() {
    return cast ? "?::" + type : "?";
  }

  @Override
  public void bind(PreparedStatement statement, int index, @Nullable Object stored)
      throws SQLException {
    statement.setObject(index, stored, Types.OTHER);
  }

  @Override
  public @Nullable String binaryType() {
    return null;
  }

  @Override
  public String comparedType() {
    return cast ? type : "text";
  }

  @Override
  public String castType() {
    return type;
  }
}
