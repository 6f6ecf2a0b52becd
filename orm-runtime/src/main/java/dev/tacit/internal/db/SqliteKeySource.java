package dev.tacit.internal.db;

import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reserves keys by raising a table's AUTOINCREMENT counter. A table without one has nowhere to
 * record a reservation, so it gets one key at a time, and another process may take the same.
 */
final class SqliteKeySource implements KeySource {
  private static final ColumnForm TEXT = ColumnForm.text(Dialect.SQLITE);
  private static final ColumnForm NUMBER = ColumnForm.int64(Dialect.SQLITE);
  private static final Pattern AUTOINCREMENT =
      Pattern.compile("(?is)\\bprimary\\s+key\\b[^,]*\\bautoincrement\\b");

  @Override
  public boolean needsWriteLock() {
    return true;
  }

  @Override
  public long[] reserve(SqlConnection connection, String table, String keyColumn, int count) {
    Map<String, Long> reserved =
        ((SqliteBackend) connection.database().backend).highestReservedKeys();
    String counter = counterName(connection, table);
    String highestKey = "max(t." + quote(keyColumn) + ") from " + quote(table) + " t";
    long last =
        Math.max(
            reserved.getOrDefault(table, 0L), number(connection, new Sql("select " + highestKey)));
    if (counter != null) {
      Sql current = new Sql("select max(seq) from sqlite_sequence where name = ");
      last = Math.max(last, number(connection, current.bind(TEXT, counter)));
    }
    if (last == Long.MAX_VALUE) {
      throw KeySource.usedUp(table);
    }
    long[] keys = new long[counter == null ? 1 : (int) Math.min(count, Long.MAX_VALUE - last)];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = ++last;
    }
    if (counter != null) {
      raise(connection, counter, last);
    }
    reserved.put(table, last);
    return keys;
  }

  /** SQLite does this itself when the row is inserted. */
  @Override
  public void advancePast(SqlConnection connection, String table, String keyColumn, long key) {}

  /** Returns the table's name as {@code sqlite_sequence} spells it, or null if it is not there. */
  private static @Nullable String counterName(SqlConnection connection, String table) {
    Sql definition =
        new Sql("select name, sql from sqlite_master where type = 'table' and name = ")
            .bind(TEXT, table)
            .append(" collate nocase");
    String name =
        connection.queryUnreported(
            definition,
            row ->
                row.next() && AUTOINCREMENT.matcher(row.getString(2)).find()
                    ? row.getString(1)
                    : "");
    return name.isEmpty() ? null : name;
  }

  private static void raise(SqlConnection connection, String counter, long to) {
    Sql update = new Sql("update sqlite_sequence set seq = ? where name = ?");
    if (connection.executeUnreported(update.add(NUMBER, to).add(TEXT, counter)) == 0) {
      Sql insert = new Sql("insert into sqlite_sequence (seq, name) values (?, ?)");
      connection.executeUnreported(insert.add(NUMBER, to).add(TEXT, counter));
    }
  }

  private static long number(SqlConnection connection, Sql sql) {
    return connection.queryUnreported(sql, row -> row.next() ? row.getLong(1) : 0L);
  }

  private static String quote(String name) {
    return Dialect.SQLITE.quote(name);
  }
}
