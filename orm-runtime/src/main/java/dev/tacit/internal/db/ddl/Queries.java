package dev.tacit.internal.db.ddl;

import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Small helpers for the queries that read and probe a schema. */
public final class Queries {

  private Queries() {}

  /** Returns the first column of every row. */
  public static List<String> texts(SqlConnection connection, String select) {
    return connection.queryUnreported(
        new Sql(select),
        rows -> {
          List<String> texts = new ArrayList<>();
          while (rows.next()) {
            texts.add(rows.getString(1));
          }
          return texts;
        });
  }

  /** Returns a string constant. */
  public static String literal(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  /** Packs any number of names into one parameter. */
  static String jsonArray(Collection<String> names) {
    StringBuilder json = new StringBuilder("[");
    for (String name : names) {
      json.append(json.length() == 1 ? "\"" : ",\"");
      for (int i = 0; i < name.length(); i++) {
        char c = name.charAt(i);
        if (c < ' ' || c == '"' || c == '\\') {
          json.append("\\u00").append(Integer.toHexString(0x100 | c).substring(1));
        } else {
          json.append(c);
        }
      }
      json.append('"');
    }
    return json.append(']').toString();
  }
}
