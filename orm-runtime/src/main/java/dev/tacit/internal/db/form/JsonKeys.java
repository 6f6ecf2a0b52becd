package dev.tacit.internal.db.form;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import dev.tacit.internal.db.ValueException;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Gives SQLite the equality of jsonb, which ignores spacing, member order and trailing zeros. */
final class JsonKeys {
  private JsonKeys() {}

  /** Returns a text that is equal for equal JSON values. */
  static String of(String json) {
    try (JsonReader in = new JsonReader(new StringReader(json))) {
      in.setStrictness(Strictness.STRICT);
      return key(in);
    } catch (IOException | NumberFormatException e) {
      throw new ValueException("the value is not JSON", e);
    }
  }

  private static String key(JsonReader in) throws IOException {
    switch (in.peek()) {
      case BEGIN_ARRAY -> {
        List<String> elements = new ArrayList<>();
        in.beginArray();
        while (in.hasNext()) {
          elements.add(key(in));
        }
        in.endArray();
        return elements.toString();
      }
      case BEGIN_OBJECT -> {
        Map<String, String> members = new TreeMap<>();
        in.beginObject();
        while (in.hasNext()) {
          members.put(Expressions.quote(in.nextName()), key(in));
        }
        in.endObject();
        return members.toString();
      }
      case NUMBER -> {
        return new BigDecimal(in.nextString()).stripTrailingZeros().toString();
      }
      case BOOLEAN -> {
        return String.valueOf(in.nextBoolean());
      }
      case NULL -> {
        in.nextNull();
        return "null";
      }
      default -> {
        return Expressions.quote(in.nextString());
      }
    }
  }
}
