package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.ColumnForm;
import org.jspecify.annotations.Nullable;

/** A column for Tacit to create. */
public record ColumnDefinition(
    String name,
    ColumnForm form,
    boolean notNull,
    @Nullable String defaultSql,
    @Nullable Reference reference) {

  public static ColumnDefinition required(String name, ColumnForm form) {
    return new ColumnDefinition(name, form, true, null, null);
  }

  public static ColumnDefinition optional(String name, ColumnForm form) {
    return new ColumnDefinition(name, form, false, null, null);
  }

  public ColumnDefinition withDefault(String sql) {
    return new ColumnDefinition(name, form, notNull, sql, reference);
  }

  public ColumnDefinition allowingNull() {
    return new ColumnDefinition(name, form, false, defaultSql, reference);
  }

  /** Returns the definition without its foreign key. */
  String sql() {
    return DdlScript.quote(name)
        + " "
        + form.sqlType()
        + form.collation()
        + (notNull ? " not null" : "")
        + (defaultSql == null ? "" : " default " + defaultSql);
  }
}
