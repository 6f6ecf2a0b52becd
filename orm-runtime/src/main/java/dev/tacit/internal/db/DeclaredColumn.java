package dev.tacit.internal.db;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A column whose type Tacit did not choose.
 *
 * @param sqlType the type as declared, or as {@code format_type} gives it; may be "" on SQLite
 * @param existing where to learn the column's form from; null for a column that Tacit creates
 */
public record DeclaredColumn(String sqlType, @Nullable Existing existing) {

  /**
   * A column of a table that Tacit did not make.
   *
   * @param table the table's name in the catalogue, not quoted
   * @param column the column's name in the catalogue, not quoted
   * @param query runs a SELECT without parameters, and gives {@code getObject(1)} of each row. It
   *     is called only while the form is chosen, and only if the type leaves the form open.
   */
  public record Existing(
      String table, String column, Function<String, List<@Nullable Object>> query) {}
}
