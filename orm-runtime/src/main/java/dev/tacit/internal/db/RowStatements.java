package dev.tacit.internal.db;

import dev.tacit.internal.db.SqlFailure.Kind;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The statements that write one row, which both databases share.
 *
 * <p>A column in a condition is qualified by its table: SQLite reads an unknown bare {@code "name"}
 * as a string, which would match nothing rather than fail.
 */
final class RowStatements {
  private final Dialect dialect;

  RowStatements(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns a table with its columns: {@code "t" ("a", "b")}. */
  StringBuilder target(String verb, String table, List<Column> columns) {
    StringBuilder sql = new StringBuilder(256).append(verb).append(dialect.quote(table));
    for (int i = 0; i < columns.size(); i++) {
      sql.append(i == 0 ? " (" : ", ").append(dialect.quote(columns.get(i).name()));
    }
    return sql.append(')');
  }

  /** Returns an insert up to its values. */
  StringBuilder insertInto(String table, List<Column> columns) {
    StringBuilder sql = target("insert into ", table, columns);
    // Keys are drawn beforehand, also for a column that is "generated always as identity".
    return dialect == Dialect.POSTGRES ? sql.append(" overriding system value") : sql;
  }

  String insert(String table, List<Column> columns, boolean ignoreDuplicates) {
    StringBuilder sql = insertInto(table, columns).append(" values (");
    for (int i = 0; i < columns.size(); i++) {
      sql.append(i == 0 ? "" : ", ").append(columns.get(i).form().placeholder());
    }
    return sql.append(')').append(onDuplicate(ignoreDuplicates)).toString();
  }

  /**
   * For SQLite: the last {@code shared} columns take one value for all rows, and those values come
   * first.
   */
  String insertSharing(
      String table, List<Column> columns, int rows, int shared, boolean ignoreDuplicates) {
    StringBuilder sql = insertInto(table, columns).append(" values ");
    int own = columns.size() - shared;
    for (int row = 0; row < rows; row++) {
      sql.append(row == 0 ? "(" : ", (");
      for (int i = 0; i < columns.size(); i++) {
        sql.append(i == 0 ? "?" : ", ?").append(1 + (i < own ? shared + row * own + i : i - own));
      }
      sql.append(')');
    }
    return sql.append(onDuplicate(ignoreDuplicates)).toString();
  }

  static String onDuplicate(boolean ignore) {
    return ignore ? " on conflict do nothing" : "";
  }

  /**
   * Returns an update, whose values come from placeholders or else from {@code source}. The column
   * at {@code shared}, if any, always takes a placeholder.
   */
  String update(
      String table,
      List<Column> set,
      @Nullable String incrementColumn,
      List<Column> where,
      List<@Nullable Object[]> rows,
      @Nullable String source,
      int shared) {
    String name = dialect.quote(table);
    StringBuilder sql = new StringBuilder(256).append("update ").append(name).append(" set ");
    for (int i = 0; i < set.size(); i++) {
      sql.append(i == 0 ? "" : ", ").append(dialect.quote(set.get(i).name()));
      sql.append(" = ").append(value(set.get(i), i, i == shared ? null : source));
    }
    if (incrementColumn != null) {
      String column = dialect.quote(incrementColumn);
      sql.append(set.isEmpty() ? "" : ", ").append(column);
      sql.append(" = ").append(name).append('.').append(column).append(" + 1");
    } else if (set.isEmpty()) {
      // Nothing changes, but the row is still checked and locked.
      String key = dialect.quote(where.get(0).name());
      sql.append(key).append(" = ").append(name).append('.').append(key);
    }
    if (source != null) {
      sql.append(" from ").append(source);
    }
    return appendWhere(sql, name, where, set.size(), rows, source);
  }

  String delete(
      String table, List<Column> where, List<@Nullable Object[]> rows, @Nullable String source) {
    String name = dialect.quote(table);
    StringBuilder sql = new StringBuilder(128).append("delete from ").append(name);
    if (source != null) {
      sql.append(" using ").append(source);
    }
    return appendWhere(sql, name, where, 0, rows, source);
  }

  /** Returns an insert that takes an owner, a target, a floor, and the owner again. */
  String append(String table, Column owner, Column target, Column position, long step) {
    return insertInto(table, List.of(owner, target, position))
        .append(" values (")
        .append(owner.form().placeholder())
        .append(", ")
        .append(target.form().placeholder())
        .append(dialect == Dialect.POSTGRES ? ", greatest(" : ", max(")
        .append(position.form().placeholder())
        .append(", coalesce((")
        .append(highestPosition(table, owner, position, owner.form().placeholder()))
        .append(") + ")
        .append(step)
        .append(", ")
        .append(-Long.MAX_VALUE)
        .append(")))")
        .toString();
  }

  String highestPosition(String table, Column owner, Column position, String ownerValue) {
    return "select max(j."
        + dialect.quote(position.name())
        + ") from "
        + dialect.quote(table)
        + " j where j."
        + dialect.quote(owner.name())
        + " = "
        + ownerValue;
  }

  /** Returns the rows of an append with the owner repeated, as {@link #append} takes them. */
  static List<@Nullable Object[]> withOwnerAgain(List<@Nullable Object[]> rows) {
    List<@Nullable Object[]> longer = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      longer.add(new @Nullable Object[] {row[0], row[1], row[2], row[0]});
    }
    return longer;
  }

  /** Whether there is such a column, and it holds the very same object in all rows. */
  @SuppressWarnings("ReferenceEquality")
  static boolean isShared(List<@Nullable Object[]> rows, int column) {
    Object first = column < 0 ? null : rows.get(0)[column];
    for (int i = 1; first != null && i < rows.size(); i++) {
      if (rows.get(i)[column] != first) {
        return false;
      }
    }
    return first != null;
  }

  static List<Column> concat(List<Column> first, List<Column> second) {
    List<Column> both = new ArrayList<>(first.size() + second.size());
    both.addAll(first);
    both.addAll(second);
    return both;
  }

  static ColumnForm[] forms(List<Column> columns) {
    ColumnForm[] forms = new ColumnForm[columns.size()];
    for (int i = 0; i < forms.length; i++) {
      forms[i] = columns.get(i).form();
    }
    return forms;
  }

  static void bind(PreparedStatement statement, ColumnForm[] forms, @Nullable Object[] row)
      throws SQLException {
    for (int i = 0; i < forms.length; i++) {
      forms[i].bind(statement, i + 1, row[i]);
    }
  }

  static SqlFailure dropped(String table, String statement, int row) {
    String reason =
        "the table "
            + table
            + " dropped a new row without an error. Make its trigger, rule or conflict clause keep"
            + " the row or raise an error";
    return new SqlFailure(Kind.REFUSED, reason, statement, null).aboutData().inRow(table, row);
  }

  private String appendWhere(
      StringBuilder sql,
      String quotedTable,
      List<Column> where,
      int offset,
      List<@Nullable Object[]> rows,
      @Nullable String source) {
    for (int i = 0; i < where.size(); i++) {
      Column column = where.get(i);
      sql.append(i == 0 ? " where " : " and ");
      String held = column.form().equatable(quotedTable + "." + dialect.quote(column.name()));
      // SQLite reads text into a byte[], but never finds text equal to a blob.
      boolean bytes = i > 0 && column.form().storedType() == StoredType.BYTES;
      sql.append(bytes && dialect == Dialect.SQLITE ? "cast(" + held + " as blob)" : held);
      // PostgreSQL uses no index for the null-safe form, so it is kept for when it is needed.
      sql.append(hasNull(rows, offset + i) ? " is not distinct from " : " = ");
      sql.append(column.form().equatable(value(column, offset + i, source)));
    }
    return sql.toString();
  }

  private static String value(Column column, int index, @Nullable String source) {
    return source == null ? column.form().placeholder() : "tacit_new.c" + index;
  }

  private static boolean hasNull(List<@Nullable Object[]> rows, int index) {
    for (@Nullable Object[] row : rows) {
      if (row[index] == null) {
        return true;
      }
    }
    return false;
  }
}
