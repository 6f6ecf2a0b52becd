package dev.tacit.internal.db;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs one statement on SQLite over a range of rows, a group of them at a time. */
final class SqliteRun implements SqlConnection.Work<BitSet> {
  final String text;
  final int end;

  /** The first row of each group that changed fewer stored rows than it has. */
  final BitSet missed = new BitSet();

  /** The first row of the group that is to run, or that failed. */
  int next;

  /** How many columns at the end are bound once for a group, before all others. */
  int shared;

  private final PlainValues[] columns;
  private final List<@Nullable Object[]> rows;
  private final int group;
  private final int start;

  SqliteRun(
      String text,
      ColumnForm[] forms,
      List<@Nullable Object[]> rows,
      int group,
      int start,
      int end) {
    this.text = text;
    this.rows = rows;
    this.group = group;
    this.start = start;
    this.next = start;
    this.end = end;
    columns = new PlainValues[forms.length];
    for (int i = 0; i < forms.length; i++) {
      columns[i] = new PlainValues(forms[i]);
    }
  }

  @Override
  public BitSet on(Link link) throws SQLException {
    SqliteLink sqlite = (SqliteLink) link;
    PreparedStatement statement = link.prepare(text);
    try {
      @Nullable Object[] values = new Object[shared + group * (columns.length - shared)];
      // A statement on a view counts no rows of its own, but the total sees what its triggers
      // write.
      long total = sqlite.totalChanges();
      boolean mayBeView = true;
      for (next = start; next < end; next += group) {
        fill(values);
        long changed = sqlite.update(statement, values);
        mayBeView &= changed == 0;
        if (mayBeView) {
          changed = sqlite.totalChanges() - total;
          total += changed;
        }
        if (changed < group) {
          missed.set(next);
        }
      }
      link.keep(text, statement);
      statement = null;
      return missed;
    } finally {
      Link.closeQuietly(statement);
    }
  }

  private void fill(@Nullable Object[] values) {
    int own = columns.length - shared;
    int at = 0;
    for (int i = own; i < columns.length; i++) {
      values[at++] = columns[i].of(rows.get(next)[i]);
    }
    for (int index = next; index < next + group; index++) {
      @Nullable Object[] row = rows.get(index);
      for (int i = 0; i < own; i++) {
        values[at++] = columns[i].of(row[i]);
      }
    }
  }
}
