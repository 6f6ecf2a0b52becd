package dev.tacit.internal.db;

import dev.tacit.internal.db.SqlFailure.Kind;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The table that tells every JVM's cache what has changed. A transaction adds a weight under the
 * name of each thing that it changed, and the version of a name is the sum of its weights.
 *
 * <p>On PostgreSQL each weight is a new row, so writers never wait for each other, and a sum,
 * unlike a highest number, does not depend on the order of commits. Weights are random, so that a
 * history that was rewound by a restore does not arrive at the same versions again.
 */
public final class ChangeMarks {
  public static final String TABLE = "tacit_cache_change";

  /** Leaves room for 10^14 commits before a sum overflows. */
  private static final int HEAVIEST = 1 << 16;

  private static final String INSERT = "insert into " + TABLE + " (name, mark, weight) ";

  private ChangeMarks() {}

  /** Whether marks can be left. */
  public enum Access {
    NO_TABLE,
    FORBIDDEN,
    GRANTED
  }

  public static Access access(SqlConnection connection) {
    String probe =
        connection.dialect() == Dialect.SQLITE
            ? "select max(1) from sqlite_master where name = '" + TABLE + "'"
            : "select has_table_privilege(to_regclass('" + TABLE + "'), 'insert')";
    return connection.queryUnreported(
        new Sql(probe),
        new ResultReader<Access>() { // A lambda would cost every application's first commit more.
          @Override
          public Access read(ResultSet row) throws SQLException {
            if (!row.next() || row.getObject(1) == null) {
              return Access.NO_TABLE;
            }
            return row.getBoolean(1) ? Access.GRANTED : Access.FORBIDDEN;
          }
        });
  }

  /**
   * Changes the versions of these names, as part of the connection's transaction.
   *
   * @throws SqlFailure as a CONFLICT if the table has gone, since no change is at fault for that
   */
  public static void add(SqlConnection connection, Collection<String> names) {
    Dialect dialect = connection.dialect();
    boolean oneWriter = dialect == Dialect.SQLITE;
    ThreadLocalRandom random = ThreadLocalRandom.current();
    Sql sql = new Sql(INSERT);
    String lead = "values (";
    for (String name : names) {
      sql.append(lead).bind(ColumnForm.text(dialect), name).append(", ");
      sql.bind(ColumnForm.int64(dialect), oneWriter ? 0L : random.nextLong()).append(", ");
      sql.bind(ColumnForm.int64(dialect), random.nextLong(1, HEAVIEST)).append(")");
      lead = ", (";
    }
    if (oneWriter) {
      sql.append(" on conflict (name, mark) do update set weight = weight + excluded.weight");
    }
    try {
      connection.executeUnreported(sql);
    } catch (SqlFailure e) {
      throw e.kind() == Kind.REFUSED
          ? new SqlFailure(
              Kind.CONFLICT, "cannot write to " + TABLE + ": " + e.reason(), null, null)
          : e;
    }
  }

  /** Returns the version of each name that has ever changed. */
  public static Map<String, Long> versions(SqlConnection connection) {
    return connection.queryUnreported(
        new Sql("select name, sum(weight) from " + TABLE + " group by name"),
        rows -> {
          Map<String, Long> versions = new HashMap<>();
          while (rows.next()) {
            versions.put(rows.getString(1), rows.getLong(2));
          }
          return versions;
        });
  }

  /** Merges the rows of each name into one. No version changes, and no one waits. */
  public static void compact(Database database) {
    if (database.dialect() == Dialect.SQLITE) {
      return;
    }
    Sql sql =
        new Sql("with gone as (delete from " + TABLE + " where ctid = any (array(select ctid from ")
            .append(TABLE + " for update skip locked)) returning name, weight) ")
            .append(INSERT + "select name, ")
            .bind(ColumnForm.int64(Dialect.POSTGRES), ThreadLocalRandom.current().nextLong())
            .append(", sum(weight) from gone group by name");
    try (SqlConnection connection = database.begin(false)) {
      connection.executeUnreported(sql);
      connection.commit();
    }
  }
}
