package dev.tacit.internal.value;

import com.google.gson.stream.JsonWriter;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.form.StoredValues;
import dev.tacit.internal.db.form.ValueText;
import dev.tacit.internal.value.JsonShape.Member;
import java.io.CharArrayWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Writes a value as JSON, and so also checks it. Another thread may be changing the value, so
 * collections are read only through {@link TrackedContent}, which is atomic.
 */
final class JsonEncoder {
  /** Gson's reader takes no longer number. */
  private static final int MAX_UNTYPED_DIGITS = 1000;

  private static final int SHOWN_STEPS = 8;

  private final JsonWriter out;
  private final int startDepth;
  private final List<Object> open = new ArrayList<>();

  /** For each open container, the member or index being written; for messages. */
  private final List<Object> steps = new ArrayList<>();

  private JsonEncoder(Writer text, int startDepth) {
    this.out = new JsonWriter(text);
    this.startDepth = startDepth;
  }

  static String encode(JsonShape shape, @Nullable Object value) {
    Writer text = new CharArrayWriter(64);
    new JsonEncoder(text, 0).run(shape, value);
    return text.toString();
  }

  static void check(JsonShape shape, @Nullable Object value, int depth) {
    new JsonEncoder(Writer.nullWriter(), depth).run(shape, value);
  }

  static boolean same(JsonShape shape, @Nullable Object a, @Nullable Object b) {
    try {
      return encode(shape, a).equals(encode(shape, b));
    } catch (ValueException e) {
      return false;
    }
  }

  private void run(JsonShape shape, @Nullable Object value) {
    try {
      write(shape, value);
    } catch (ValueException e) {
      throw steps.isEmpty()
          ? e
          : new ValueException("at " + path() + ", " + e.reason(), e.getCause());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private String path() {
    StringBuilder path = new StringBuilder("$");
    for (Object step : steps.subList(0, Math.min(SHOWN_STEPS, steps.size()))) {
      path.append(step instanceof Integer ? "[" + step + "]" : "." + step);
    }
    return path.append(steps.size() > SHOWN_STEPS ? "..." : "").toString();
  }

  private void write(JsonShape shape, @Nullable Object value) throws IOException {
    if (value == null) {
      out.nullValue();
    } else if (shape instanceof JsonShape.Scalar scalar) {
      writeScalar(scalar.type().form().storedType(), scalar.type().toParameter(value));
    } else if (shape instanceof JsonShape.Untyped untyped) {
      writeUntyped(untyped, value);
    } else {
      boolean fits =
          shape instanceof CompositeShape
              ? value.getClass() == shape.javaType()
              : shape.javaType().isInstance(value);
      if (!fits) {
        throw Refusals.wrongClass(value, shape.javaType());
      }
      enter(value);
      writeContainer(shape, value);
      open.remove(open.size() - 1);
      steps.remove(steps.size() - 1);
    }
  }

  private void enter(Object container) {
    open.add(container);
    if (startDepth + open.size() > JsonShape.MAX_DEPTH) {
      Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
      distinct.addAll(open);
      throw new ValueException(
          distinct.size() < open.size()
              ? "the value contains itself, and JSON cannot hold a cycle; mark the field that points"
                  + " back transient, or make the class an Entity"
              : "the value is nested more than "
                  + JsonShape.MAX_DEPTH
                  + " levels deep, the limit for JSON; flatten it, or make the class an Entity");
    }
    steps.add("*"); // a map's keys are data, and stay out of messages
  }

  private void writeContainer(JsonShape shape, Object value) throws IOException {
    if (shape instanceof JsonShape.ListOf list) {
      writeElements(list.element(), TrackedContent.of(value));
    } else if (shape instanceof JsonShape.SetOf set) {
      writeElements(set.element(), TrackedContent.of(value));
    } else if (shape instanceof JsonShape.ArrayOf array) {
      writeElements(array.element(), value);
    } else if (shape instanceof JsonShape.MapOf map) {
      writeMap(map, (Map<?, ?>) value);
    } else {
      writeMembers((CompositeShape) shape, value);
    }
  }

  private void writeElements(JsonShape element, Object array) throws IOException {
    out.beginArray();
    for (int i = 0, length = Array.getLength(array); i < length; i++) {
      steps.set(steps.size() - 1, i);
      write(element, array instanceof Object[] objects ? objects[i] : Array.get(array, i));
    }
    out.endArray();
  }

  /** Writes the keys in jsonb's order, so that a map comes back alike from both databases. */
  private void writeMap(JsonShape.MapOf shape, Map<?, ?> map) throws IOException {
    Map<String, @Nullable Object> members = new TreeMap<>(JsonbKeyOrder.INSTANCE);
    @Nullable Object[] flat = TrackedContent.of(map);
    for (int i = 0; i < flat.length; i += 2) {
      Object key = flat[i];
      if (key == null) {
        throw new ValueException("a map has the key null, which JSON cannot hold; remove it");
      }
      int size = members.size();
      members.put(shape.key().keyText(key), flat[i + 1]);
      if (members.size() == size) {
        throw new ValueException(
            "two keys of a map would be stored as the same text, so one entry would be lost; cut"
                + " times to microseconds, or let the codec tell the keys apart");
      }
    }
    out.beginObject();
    for (Map.Entry<String, @Nullable Object> member : members.entrySet()) {
      out.name(member.getKey());
      write(shape.value(), member.getValue());
    }
    out.endObject();
  }

  private void writeMembers(CompositeShape shape, Object instance) throws IOException {
    out.beginObject();
    for (Member member : shape.members()) {
      steps.set(steps.size() - 1, member.name());
      out.name(member.name());
      write(member.shape(), shape.get(instance, member.slot()));
    }
    for (Map.Entry<String, String> unknown : UnknownMembers.of(instance).entrySet()) {
      out.name(unknown.getKey()).jsonValue(unknown.getValue());
    }
    out.endObject();
  }

  private void writeScalar(StoredType type, Object stored) throws IOException {
    switch (type) {
      case BOOLEAN -> out.value((Boolean) stored);
      case BYTE, SHORT, INT, LONG -> out.value(((Number) stored).longValue());
      case FLOAT, DOUBLE -> {
        double real = ((Number) stored).doubleValue();
        // JSON has no NaN or infinity, and jsonb drops the sign of zero.
        if (Double.isFinite(real) && Double.compare(real, -0.0) != 0) {
          out.jsonValue(stored.toString());
        } else {
          out.value(stored.toString());
        }
      }
      case JSON -> out.jsonValue((String) stored);
      default -> out.value(ValueText.print(type, stored));
    }
  }

  private void writeUntyped(JsonShape.Untyped shape, Object value) throws IOException {
    if (value instanceof String text) {
      out.value(StoredValues.text(text));
    } else if (value instanceof Boolean truth) {
      out.value(truth);
    } else if (UntypedShape.isNumber(value)) {
      out.jsonValue(plainNumber((Number) value));
    } else {
      write(shape.shapeOf(value), value);
    }
  }

  /** Spells a number as jsonb gives it back: without an exponent. */
  private static String plainNumber(Number number) {
    if (number instanceof Long || number instanceof Integer) {
      return number.toString();
    }
    boolean real = number instanceof Double || number instanceof Float;
    if (real && !Double.isFinite(number.doubleValue())) {
      throw new ValueException(
          "JSON has no number for NaN or infinity; declare the place as double, not as Object");
    }
    BigDecimal exact =
        number instanceof BigDecimal given ? given : new BigDecimal(number.toString());
    if (Math.max((long) exact.precision() - exact.scale(), 1) + Math.max(exact.scale(), 0)
        > MAX_UNTYPED_DIGITS) {
      throw new ValueException(
          "the number has more than "
              + MAX_UNTYPED_DIGITS
              + " digits; declare the place as BigDecimal or BigInteger, not as Object");
    }
    return (real && exact.scale() < 1 ? exact.setScale(1) : exact).toPlainString();
  }
}
