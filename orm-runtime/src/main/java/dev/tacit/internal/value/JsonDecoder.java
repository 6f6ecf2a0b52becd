package dev.tacit.internal.value;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.form.ValueText;
import dev.tacit.internal.value.JsonShape.Member;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads JSON text into plain collections and objects of a declared shape. */
final class JsonDecoder {
  private static final int SHOWN_PATH = 100;
  private static final Object MISSING = new Object();

  private final JsonReader in;

  private JsonDecoder(String json) {
    in = new JsonReader(new StringReader(json));
    in.setStrictness(Strictness.STRICT);
    // The value of a codec has its own depth, on top of its place's.
    in.setNestingLimit(2 * JsonShape.MAX_DEPTH);
  }

  static @Nullable Object decode(JsonShape shape, String json) {
    JsonDecoder decoder = new JsonDecoder(json);
    try {
      Object value = decoder.read(shape, 1);
      decoder.expect(JsonToken.END_DOCUMENT, "one value");
      return value;
    } catch (IOException e) {
      throw new ValueException(
          "the value is not valid JSON, at " + decoder.path() + "; correct it", e);
    } catch (ValueException e) {
      throw new ValueException(
          "in the JSON at " + decoder.path() + ", " + e.reason(), e.getCause());
    }
  }

  private String path() {
    String path = in.getPreviousPath();
    return path.length() > SHOWN_PATH ? path.substring(0, SHOWN_PATH) + "..." : path;
  }

  private @Nullable Object read(JsonShape shape, int depth) throws IOException {
    if (in.peek() == JsonToken.NULL) {
      in.nextNull();
      return null;
    } else if (shape instanceof JsonShape.Scalar scalar) {
      return readScalar(scalar.type());
    } else if (shape instanceof JsonShape.Untyped untyped) {
      return readUntyped(untyped, depth);
    } else if (depth > JsonShape.MAX_DEPTH) {
      throw new ValueException(
          "the value is nested more than " + JsonShape.MAX_DEPTH + " levels deep; flatten it");
    } else if (shape instanceof JsonShape.ListOf list) {
      return readElements(list.element(), new ArrayList<>(), depth);
    } else if (shape instanceof JsonShape.SetOf set) {
      return readElements(set.element(), new LinkedHashSet<>(), depth);
    } else if (shape instanceof JsonShape.ArrayOf array) {
      return readArray(array, depth);
    } else if (shape instanceof JsonShape.MapOf map) {
      return readMap(map, depth);
    }
    return readMembers((CompositeShape) shape, depth);
  }

  private Object readScalar(ValueType type) throws IOException {
    StoredType stored = type.form().storedType();
    if (stored == StoredType.JSON) {
      return type.fromStored(readText());
    }
    String text =
        switch (in.peek()) {
          case BOOLEAN -> String.valueOf(in.nextBoolean());
          case STRING, NUMBER -> in.nextString();
          default -> throw mismatch(ValueText.describe(stored));
        };
    return type.fromStored(ValueText.parse(stored, text));
  }

  private @Nullable Object readUntyped(JsonShape.Untyped shape, int depth) throws IOException {
    return switch (in.peek()) {
      case BEGIN_ARRAY -> read(shape.asList(), depth);
      case BEGIN_OBJECT -> read(shape.asMap(), depth);
      case BOOLEAN -> in.nextBoolean();
      case NUMBER -> exactNumber(in.nextString());
      default -> in.nextString();
    };
  }

  private static Number exactNumber(String text) {
    BigDecimal number = (BigDecimal) ValueText.parse(StoredType.DECIMAL, text);
    if (number.scale() > 0) {
      return number;
    }
    BigInteger whole = number.toBigInteger();
    return whole.bitLength() < Long.SIZE ? Long.valueOf(whole.longValue()) : whole;
  }

  private <C extends Collection<@Nullable Object>> C readElements(
      JsonShape element, C into, int depth) throws IOException {
    expect(JsonToken.BEGIN_ARRAY, "an array");
    in.beginArray();
    while (in.hasNext()) {
      into.add(read(element, depth + 1));
    }
    in.endArray();
    return into;
  }

  private Object readArray(JsonShape.ArrayOf shape, int depth) throws IOException {
    List<@Nullable Object> elements = new ArrayList<>();
    readElements(shape.element(), elements, depth);
    Object array = Array.newInstance(shape.componentType(), elements.size());
    for (int i = 0; i < elements.size(); i++) {
      Object element = elements.get(i);
      if (element == null && shape.componentType().isPrimitive()) {
        throw nullPrimitive();
      }
      Array.set(array, i, element);
    }
    return array;
  }

  private Map<Object, @Nullable Object> readMap(JsonShape.MapOf shape, int depth)
      throws IOException {
    expect(JsonToken.BEGIN_OBJECT, "an object");
    ValueType keyType = shape.key().type();
    Map<Object, @Nullable Object> map = new LinkedHashMap<>();
    in.beginObject();
    while (in.hasNext()) {
      Object key = keyType.fromStored(ValueText.parse(keyType.form().storedType(), in.nextName()));
      if (map.containsKey(key)) {
        throw new ValueException("two members stand for the same key of a map; remove one");
      }
      map.put(key, read(shape.value(), depth + 1));
    }
    in.endObject();
    return map;
  }

  @SuppressWarnings("ReferenceEquality")
  private Object readMembers(CompositeShape shape, int depth) throws IOException {
    expect(JsonToken.BEGIN_OBJECT, "an object");
    @Nullable Object[] values = new Object[shape.members().size()];
    Arrays.fill(values, MISSING);
    Map<String, String> unknown = null;
    in.beginObject();
    while (in.hasNext()) {
      String name = in.nextName();
      Member member = shape.member(name);
      if (member != null) {
        values[member.slot()] = checked(member, read(member.shape(), depth + 1));
      } else {
        unknown = unknown == null ? new TreeMap<>() : unknown;
        unknown.put(name, readText());
      }
    }
    in.endObject();
    for (int slot = 0; slot < values.length; slot++) {
      if (values[slot] == MISSING) {
        values[slot] = missing(shape, shape.members().get(slot), unknown);
      }
    }
    Object instance = shape.build(values);
    if (unknown != null) {
      UnknownMembers.set(instance, unknown);
    }
    return instance;
  }

  private static @Nullable Object missing(
      CompositeShape shape, Member member, @Nullable Map<String, String> unknown) {
    if (unknown != null) {
      for (String former : shape.formerNames(member)) {
        String json = unknown.remove(former);
        if (json != null) {
          return checked(member, decode(member.shape(), json));
        }
      }
    }
    return shape.valueIfMissing(member);
  }

  private static @Nullable Object checked(Member member, @Nullable Object value) {
    if (value == null && member.primitive()) {
      throw nullPrimitive();
    }
    return value;
  }

  private static ValueException nullPrimitive() {
    return new ValueException("a primitive is null; correct it, or declare it with its box type");
  }

  /** Returns the next value as JSON text. */
  private String readText() throws IOException {
    StringWriter text = new StringWriter();
    JsonWriter out = new JsonWriter(text);
    int open = 0;
    do {
      switch (in.peek()) {
        case BEGIN_ARRAY -> {
          in.beginArray();
          out.beginArray();
          open++;
        }
        case END_ARRAY -> {
          in.endArray();
          out.endArray();
          open--;
        }
        case BEGIN_OBJECT -> {
          in.beginObject();
          out.beginObject();
          open++;
        }
        case END_OBJECT -> {
          in.endObject();
          out.endObject();
          open--;
        }
        case NAME -> out.name(in.nextName());
        case NUMBER -> out.jsonValue(in.nextString());
        case BOOLEAN -> out.value(in.nextBoolean());
        case NULL -> {
          in.nextNull();
          out.nullValue();
        }
        default -> out.value(in.nextString());
      }
    } while (open > 0);
    return text.toString();
  }

  private void expect(JsonToken token, String expected) throws IOException {
    if (in.peek() != token) {
      throw mismatch(expected);
    }
  }

  private ValueException mismatch(String expected) throws IOException {
    in.skipValue(); // so that the path names this value
    return new ValueException(
        "the value is not " + expected + "; correct it, or change the declared type");
  }
}
