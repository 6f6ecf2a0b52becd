package dev.tacit.internal.cache;

import static dev.tacit.internal.db.ddl.ColumnDefinition.optional;
import static dev.tacit.internal.db.ddl.ColumnDefinition.required;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tacit.internal.db.ChangeMarks;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.ddl.ColumnDefinition;
import dev.tacit.internal.db.ddl.TableDefinition;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The statements on the table that all JVMs share.
 *
 * <p>{@code set} and {@code invalidate} give a row a new revision. A builder stores its value only
 * under the revision that it saw before it began, so it cannot undo either.
 */
final class SharedTable {
  static final int LONGEST_JSON = 1 << 20;

  private static final String TABLE = "tacit_cache";
  private static final String INSERT =
      "insert into "
          + TABLE
          + " (id, revision, shape, content, reads, characters, built_at, expires_at,"
          + " build_millis, claimed_until) values (";
  private static final String OR_UPDATE = ") on conflict (id) do update set ";
  private static final String OVERWRITE =
      "revision = excluded.revision, shape = excluded.shape, content = excluded.content,"
          + " reads = coalesce(excluded.reads, tacit_cache.reads),"
          + " characters = excluded.characters, built_at = excluded.built_at,"
          + " expires_at = excluded.expires_at, claimed_until = 0,"
          + " build_millis = coalesce(excluded.build_millis, tacit_cache.build_millis)";
  private static final String IF_SAME_REVISION = " where tacit_cache.revision = excluded.revision";

  private final long mostRows = Long.getLong("tacit.cache.table.rows", 20_000);
  private final long mostCharacters = Long.getLong("tacit.cache.table.characters", 256L << 20);
  private final ColumnForm text;
  private final ColumnForm number;

  /**
   * What is stored for a key.
   *
   * @param content null if it was invalidated, is not built yet, or cannot be read
   * @param reads those of the last value, which outlive it
   * @param buildMillis how long the last build took
   * @param claimedUntil until when another JVM is expected to build it
   */
  record Row(
      long revision,
      @Nullable Content content,
      @Nullable Map<String, Long> reads,
      @Nullable Long buildMillis,
      long claimedUntil) {
    static final Row ABSENT = new Row(0, null, null, null, 0);
  }

  SharedTable(Dialect dialect) {
    text = ColumnForm.text(dialect);
    number = ColumnForm.int64(dialect);
  }

  /** Both tables. They are created in one transaction. */
  List<TableDefinition> definitions() {
    List<ColumnDefinition> entry =
        List.of(
            required("id", text),
            required("revision", number),
            optional("shape", text),
            optional("content", text),
            optional("reads", text),
            required("characters", number),
            required("built_at", number),
            required("expires_at", number),
            optional("build_millis", number),
            required("claimed_until", number));
    List<ColumnDefinition> change =
        List.of(required("name", text), required("mark", number), required("weight", number));
    return List.of(
        new TableDefinition(TABLE, entry, List.of("id"), false, List.of()),
        new TableDefinition(ChangeMarks.TABLE, change, List.of("name", "mark"), false, List.of()));
  }

  Row read(SqlConnection connection, String key) {
    Sql sql =
        new Sql("select revision, shape, content, reads, built_at, expires_at, build_millis,")
            .append(" claimed_until from " + TABLE + " where id = ")
            .bind(text, id(key));
    return connection.queryUnreported(sql, rows -> rows.next() ? row(rows) : Row.ABSENT);
  }

  private static Row row(ResultSet row) throws SQLException {
    String shape = row.getString(2);
    String json = row.getString(3);
    Map<String, Long> reads = parse(row.getString(4));
    Content content =
        shape == null || json == null || reads == null
            ? null
            : new Content(shape, json, reads, row.getLong(5), row.getLong(6));
    Long buildMillis = row.getObject(7) == null ? null : row.getLong(7);
    return new Row(row.getLong(1), content, reads, buildMillis, row.getLong(8));
  }

  /** Asks other JVMs to wait for this one's build. Returns false if one of them was first. */
  boolean claim(SqlConnection connection, String key, Row seen, long until) {
    Sql sql =
        upsert(key, seen.revision(), null, null, until)
            .append("claimed_until = excluded.claimed_until" + IF_SAME_REVISION)
            .append(" and tacit_cache.claimed_until = ")
            .bind(number, seen.claimedUntil());
    return connection.executeUnreported(sql) > 0;
  }

  /** Ends a claim that gave no value. */
  void release(SqlConnection connection, String key, long until) {
    connection.executeUnreported(
        new Sql("update " + TABLE + " set claimed_until = 0 where id = ")
            .bind(text, id(key))
            .append(" and claimed_until = ")
            .bind(number, until));
  }

  void storeBuilt(SqlConnection connection, String key, Row seen, Content content, long millis) {
    connection.executeUnreported(
        upsert(key, seen.revision(), content, millis, 0).append(OVERWRITE + IF_SAME_REVISION));
  }

  /** Sets the value or, with null, invalidates it. */
  void revise(SqlConnection connection, String key, @Nullable Content content) {
    long revision = ThreadLocalRandom.current().nextLong(1, Long.MAX_VALUE);
    connection.executeUnreported(upsert(key, revision, content, null, 0).append(OVERWRITE));
  }

  void deleteAll(SqlConnection connection) {
    connection.executeUnreported(new Sql("delete from " + TABLE));
  }

  /** Deletes what has expired, and the oldest rows beyond the bounds. */
  void prune(SqlConnection connection) {
    connection.executeUnreported(
        new Sql("delete from " + TABLE + " where id in (select id from (select id, expires_at,")
            .append(" revision, row_number() over newest as place,")
            .append(" sum(characters) over newest as total from " + TABLE)
            .append(" window newest as (order by built_at desc, id)) ranked where place > ")
            .bind(number, mostRows)
            .append(" or total > ")
            .bind(number, mostCharacters)
            .append(" or (revision = 0 and expires_at < ")
            .bind(number, System.currentTimeMillis())
            .append("))"));
  }

  /** Whether so much was written since the last pruning that a bound may be passed by a 20th. */
  boolean needsPruning(long rows, long characters) {
    return rows > mostRows / 20 || characters > mostCharacters / 20;
  }

  private Sql upsert(
      String key, long revision, @Nullable Content content, @Nullable Long millis, long claim) {
    String json = content == null || content.json().length() > LONGEST_JSON ? null : content.json();
    Sql sql = new Sql(INSERT).bind(text, id(key));
    sql.append(", ").bind(number, revision);
    sql.append(", ").bind(text, content == null ? null : content.shape());
    sql.append(", ").bind(text, json);
    sql.append(", ").bind(text, content == null ? null : print(content.reads()));
    sql.append(", ").bind(number, json == null ? 0L : json.length());
    sql.append(", ").bind(number, content == null ? System.currentTimeMillis() : content.builtAt());
    sql.append(", ").bind(number, content == null ? Content.NEVER : content.expiresAt());
    sql.append(", ").bind(number, millis);
    return sql.append(", ").bind(number, claim).append(OR_UPDATE);
  }

  private static String print(Map<String, Long> reads) {
    JsonObject json = new JsonObject();
    reads.forEach(json::addProperty);
    return json.toString();
  }

  private static @Nullable Map<String, Long> parse(@Nullable String json) {
    if (json == null) {
      return null;
    }
    Map<String, Long> reads = new HashMap<>();
    try {
      for (Map.Entry<String, JsonElement> read :
          JsonParser.parseString(json).getAsJsonObject().entrySet()) {
        reads.put(read.getKey(), read.getValue().getAsLong());
      }
    } catch (RuntimeException unreadable) {
      return null;
    }
    return reads.containsKey(Versions.WHOLE_CACHE) ? reads : null;
  }

  /** The SHA-256 of the UTF-16 form, so that a key can have any length and any characters. */
  static String id(String key) {
    ByteBuffer units = ByteBuffer.allocate(key.length() * 2);
    units.asCharBuffer().put(key);
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(units.array()));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
