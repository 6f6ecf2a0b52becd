package dev.tacit.sequences;

import com.google.gson.Gson;
import dev.tacit.sequences.Expected.Row;
import dev.tacit.testing.TestDatabase;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;

/** Reads the tables through a connection that Tacit knows nothing of. */
final class StoredRows implements AutoCloseable {
  private static final Gson GSON = new Gson();

  private interface Visitor {
    void visit(ResultSet row) throws SQLException;
  }

  private static final class Style {
    int size;
    Map<String, List<Integer>> marks;
  }

  private final Connection connection;
  private final boolean postgres;
  private int clears;

  StoredRows(TestDatabase db) throws SQLException {
    connection = db.connect();
    postgres = db.isPostgres();
  }

  Expected read() {
    Expected stored = new Expected();
    Map<Integer, Row> nodes = stored.nodes;
    each(
        "select n.id, name, count, s.id, extra, next_id, style from node n left join special s on s.id = n.id",
        result -> {
          Row row = new Row();
          row.name = result.getString(2);
          row.count = result.getLong(3);
          row.special = result.getObject(4) != null;
          row.extra = result.getString(5);
          row.next = (Integer) result.getObject(6);
          Style style = GSON.fromJson(result.getString(7), Style.class);
          row.size = style.size;
          row.marks.putAll(style.marks);
          nodes.put(result.getInt(1), row);
        });
    each(
        "select owner_id, target_id from node___list_jt order by position",
        link -> nodes.get(link.getInt(1)).list.add(link.getInt(2)));
    each(
        "select owner_id, target_id from node___set_jt",
        link -> nodes.get(link.getInt(1)).set.add(link.getInt(2)));
    each("select id, owner_id from part", part -> stored.parts.put(part.getInt(1), part.getInt(2)));
    return stored;
  }

  void clear() throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.executeUpdate("begin; delete from part; delete from node; commit");
      if (postgres && ++clears % 50 == 0) {
        // The server has no autovacuum.
        statement.execute("vacuum node, special, part, node___list_jt, node___set_jt");
      }
    }
  }

  private void each(String sql, Visitor visitor) {
    try (var statement = connection.prepareStatement(sql);
        ResultSet rows = statement.executeQuery()) {
      while (rows.next()) {
        visitor.visit(rows);
      }
    } catch (SQLException e) {
      throw new IllegalStateException(sql, e);
    }
  }

  @Override
  public void close() throws SQLException {
    connection.close();
  }
}
