package dev.tacit.internal.db;

import dev.tacit.internal.db.SqlFailure.Kind;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Draws keys from the sequence behind an identity or serial column, or in its default. */
final class PostgresKeySource implements KeySource {
  private static final ColumnForm TEXT = ColumnForm.text(Dialect.POSTGRES);
  private static final ColumnForm NUMBER = ColumnForm.int64(Dialect.POSTGRES);
  private static final long LONGEST_WALK = 10_000;
  private static final int MOST_ATTEMPTS = 10;
  private static final String KEYS_LEFT =
      "floor((seqmax::numeric - coalesce(pg_sequence_last_value(seqrelid), "
          + "seqstart::numeric - seqincrement)) / seqincrement)";
  private static final String SEQUENCE =
      "select coalesce(pg_get_serial_sequence(k.tab, k.col), (select min(s.oid::regclass::text)"
          + " from pg_attribute a"
          + " join pg_attrdef f on f.adrelid = a.attrelid and f.adnum = a.attnum"
          + " join pg_depend d on d.classid = 'pg_attrdef'::regclass and d.objid = f.oid"
          + " join pg_class s on s.oid = d.refobjid and s.relkind = 'S'"
          + " where a.attrelid = k.tab::regclass and a.attname = k.col))"
          + " from (select ?::text as tab, ?::text as col) k";

  @Override
  public boolean needsWriteLock() {
    return false;
  }

  @Override
  public long[] reserve(SqlConnection connection, String table, String keyColumn, int count) {
    String sequence = sequenceOf(connection, table, keyColumn);
    if (sequence == null) {
      throw refusal(table, keyColumn, "has no identity and no sequence");
    }
    String text =
        "select (select max("
            + Dialect.POSTGRES.quote(keyColumn)
            + ") from "
            + Dialect.POSTGRES.quote(table)
            + ")::int8, array(select nextval(seqrelid) from generate_series(1, least(?, "
            + KEYS_LEFT
            + ")::int8)) from pg_sequence where seqrelid = ?::regclass";
    for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
      Draw draw =
          connection.queryUnreported(
              new Sql(text).add(NUMBER, (long) count).add(TEXT, sequence),
              row -> {
                row.next();
                long highest = row.getLong(1);
                return new Draw(
                    row.wasNull() ? Long.MIN_VALUE : highest, (Long[]) row.getArray(2).getArray());
              });
      long[] keys = draw.aboveHighest();
      if (keys.length > 0) {
        return keys;
      }
      if (draw.drawn.length == 0) {
        throw KeySource.usedUp(table);
      }
      // Rows were inserted with keys of their own, which a sequence does not notice.
      advance(connection, sequence, draw.highestInTable);
    }
    throw refusal(table, keyColumn, "has a sequence that stays below its highest key");
  }

  @Override
  public void advancePast(SqlConnection connection, String table, String keyColumn, long key) {
    String sequence = sequenceOf(connection, table, keyColumn);
    if (sequence != null) {
      advance(connection, sequence, key);
    }
  }

  // Between a look at a sequence and setval, others may draw past the target, and setval would then
  // hand their keys out again. So a short way is walked with nextval, and a long one is jumped by
  // one writer at a time, to a point that nobody can pass in that instant.
  private static void advance(SqlConnection connection, String sequence, long key) {
    String head = "with k as materialized (select ?::regclass as seq, ?::int8 as target) select ";
    String behind = "target::numeric - coalesce(pg_sequence_last_value(seq), 0)";
    String farBehind = behind + " > " + LONGEST_WALK;
    String jump =
        "case when "
            + farBehind
            + " then case when pg_advisory_xact_lock(seq::oid::int8) is not null then case when "
            + farBehind
            + " then setval(seq, target) end end end from k";
    String walk =
        "count(case when coalesce(pg_sequence_last_value(seq), 0) < target then nextval(seq) end)"
            + " from k, generate_series(1, least("
            + behind
            + ", "
            + LONGEST_WALK
            + ")::int8)";
    for (String step : new String[] {jump, walk}) {
      Sql sql = new Sql(head + step).add(TEXT, sequence).add(NUMBER, key);
      connection.queryUnreported(sql, row -> row.next());
    }
  }

  private static @Nullable String sequenceOf(
      SqlConnection connection, String table, String keyColumn) {
    Sql sql = new Sql(SEQUENCE).add(TEXT, Dialect.POSTGRES.quote(table)).add(TEXT, keyColumn);
    return connection.queryUnreported(sql, ResultReader::firstText).orElse(null);
  }

  private static SqlFailure refusal(String table, String keyColumn, String problem) {
    return new SqlFailure(
        Kind.REFUSED,
        "the column "
            + table
            + "."
            + keyColumn
            + " "
            + problem
            + ", so the database cannot give it a key. Make it an identity column, or set the key"
            + " in the constructor",
        null,
        null);
  }

  private static final class Draw {
    final long highestInTable;
    private final Long[] drawn;

    Draw(long highestInTable, Long[] drawn) {
      this.highestInTable = highestInTable;
      this.drawn = drawn;
    }

    long[] aboveHighest() {
      long[] keys = new long[drawn.length];
      int count = 0;
      for (long key : drawn) {
        if (key > highestInTable) {
          keys[count++] = key;
        }
      }
      Arrays.sort(keys, 0, count);
      return Arrays.copyOf(keys, count);
    }
  }
}
