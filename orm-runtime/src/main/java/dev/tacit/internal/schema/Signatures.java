package dev.tacit.internal.schema;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.JsonShape;
import dev.tacit.internal.value.ValueType;
import java.util.List;

/**
 * Describes what a column holds more closely than its SQL type, which many Java types share: for
 * example {@code INSTANT}, {@code ref<UUID>} or {@code map<TEXT,list<INT>>}. The ledger keeps these
 * texts, so they are part of the storage format.
 */
final class Signatures {
  private static final String LIST = "list<";
  private static final String SET = "set<";
  private static final String REFERENCE = "ref<";

  /** Each holds every value of those before it. */
  private static final List<String> EXACT_NUMBERS =
      List.of("BYTE", "SHORT", "INT", "LONG", "BIG_INTEGER", "DECIMAL");

  /** JSON has numbers up to this one, and strings for the wider ones. */
  private static final int WIDEST_JSON_NUMBER = EXACT_NUMBERS.indexOf("LONG");

  private Signatures() {}

  static String of(Property property) {
    StoredType storedType = property.column().form().storedType();
    if (property.kind() == Property.Kind.TO_ONE) {
      return REFERENCE + storedType.name() + ">";
    }
    JsonShape shape = property.valueType().json();
    return shape == null ? of(property.valueType(), storedType) : of(shape);
  }

  /** A few of the JDK's types fit only some values of the type that they are stored as. */
  private static String of(ValueType type, StoredType storedType) {
    return switch (type.encoded() ? "" : type.javaType().getName()) {
      case "java.net.URI" -> "URI";
      case "java.time.ZoneId" -> "ZONE_ID";
      case "java.time.ZoneOffset" -> "ZONE_OFFSET";
      case "java.time.Year" -> "YEAR";
      case "java.util.Date" -> "UTIL_DATE";
      default -> storedType.name();
    };
  }

  private static String of(JsonShape shape) {
    if (shape instanceof JsonShape.Scalar scalar) {
      return of(scalar.type(), scalar.type().form().storedType());
    } else if (shape instanceof JsonShape.ListOf list) {
      return LIST + of(list.element()) + ">";
    } else if (shape instanceof JsonShape.ArrayOf array) {
      return LIST + of(array.element()) + ">";
    } else if (shape instanceof JsonShape.SetOf set) {
      return SET + of(set.element()) + ">";
    } else if (shape instanceof JsonShape.MapOf map) {
      return "map<" + of(map.key()) + "," + of(map.value()) + ">";
    }
    return shape instanceof JsonShape.Composite ? "object" : "any";
  }

  static boolean isInteger(StoredType type) {
    return type == StoredType.INT || type == StoredType.LONG;
  }

  /** Returns true if every value of {@code from} is one of {@code to}, given no repeats. */
  static boolean widens(String from, String to) {
    if (from.startsWith(REFERENCE) || to.startsWith(REFERENCE)) {
      return false;
    }
    // Behind a codec the structure is unknown.
    if (from.equals("JSON") || to.equals("JSON")) {
      return isJson(from) && isJson(to);
    }
    String[] fromParts =
        (becomesSet(from, to) ? SET + from.substring(LIST.length()) : from).split("[<>,]+", -1);
    String[] toParts = to.split("[<>,]+", -1);
    if (fromParts.length != toParts.length) {
      return false;
    }
    for (int i = 0; i < fromParts.length; i++) {
      if (!partWidens(fromParts[i], toParts[i], i > 0)) {
        return false;
      }
    }
    return true;
  }

  static boolean becomesSet(String from, String to) {
    return from.startsWith(LIST) && to.startsWith(SET);
  }

  /** Returns a signature in the words of a message. */
  static String describe(String signature) {
    if (signature.startsWith(REFERENCE)) {
      String key = signature.substring(REFERENCE.length(), signature.length() - 1);
      return "a relation with " + key + " keys";
    }
    return signature;
  }

  private static boolean isJson(String signature) {
    return signature.equals("JSON") || Character.isLowerCase(signature.charAt(0));
  }

  private static boolean partWidens(String from, String to, boolean insideJson) {
    int fromRank = EXACT_NUMBERS.indexOf(from);
    int toRank = EXACT_NUMBERS.indexOf(to);
    if (fromRank >= 0 && toRank >= 0) {
      return fromRank <= toRank
          && !(insideJson && fromRank <= WIDEST_JSON_NUMBER && toRank > WIDEST_JSON_NUMBER);
    }
    return from.equals(to)
        || switch (to) {
          case "DOUBLE" -> List.of("BYTE", "SHORT", "INT", "FLOAT").contains(from);
          case "FLOAT" -> List.of("BYTE", "SHORT").contains(from);
          case "TEXT" -> List.of("CHAR", "ENUM", "URI", "ZONE_ID").contains(from);
          case "INSTANT" -> from.equals("UTIL_DATE");
          case "list" -> from.equals("set");
          default -> false;
        };
  }
}
