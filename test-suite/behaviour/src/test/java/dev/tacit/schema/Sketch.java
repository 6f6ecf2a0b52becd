package dev.tacit.schema;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A model and the data that it should hold: what {@link RandomChainsTest} checks Tacit against. */
final class Sketch {
  /** A field's type. The value of a relation is the number of a row, or a list of them. */
  enum Type {
    INT("Integer", "int"),
    LONG("Long", "long"),
    DOUBLE("Double", "double"),
    DECIMAL("BigDecimal", "BigDecimal"),
    TEXT("String", "String"),
    INSTANT("Instant", "Instant"),
    JSON("List<Integer>", "List<Integer>"),
    ONE("%s", "%s"),
    LIST("List<%s>", "List<%s>"),
    SET("Set<%s>", "Set<%s>");

    private final String optional;
    private final String required;

    Type(String optional, String required) {
      this.optional = optional;
      this.required = required;
    }

    boolean toMany() {
      return this == LIST || this == SET;
    }

    boolean relation() {
      return this == ONE || toMany();
    }
  }

  /** An entity class. */
  static final class Kind {
    String name;
    @Nullable String formerName;
    @Nullable Kind parent;

    Kind(String name, @Nullable Kind parent) {
      this.name = name;
      this.parent = parent;
    }

    boolean is(Kind other) {
      return this == other || (parent != null && parent.is(other));
    }
  }

  /** A field, and its value in each row that has one. */
  static final class Slot {
    final Kind owner;
    final Kind target;
    final Map<Integer, @Nullable Object> values = new TreeMap<>();
    String name;
    Type type;
    @Nullable String formerName;
    String backfill = "";
    String initializer = "";
    boolean optional;
    boolean unique;
    boolean indexed;
    boolean removed;

    /** After a Set became a List, its order is whatever is read first. */
    boolean orderUnknown;

    Slot(Kind owner, String name, Type type, Kind target) {
      this.owner = owner;
      this.name = name;
      this.type = type;
      this.target = target;
    }

    String source() {
      return renamedFrom(formerName)
          + (backfill.isEmpty() ? "" : "@Column(backfill = \"" + backfill + "\") ")
          + (unique ? "@Unique " : "")
          + (indexed ? "@Index " : "")
          + (optional ? "@Nullable " + type.optional : type.required).replace("%s", target.name)
          + (" " + name + (initializer.isEmpty() ? "" : " = " + initializer) + ";");
    }
  }

  final List<Kind> kinds = new ArrayList<>();
  final List<Slot> slots = new ArrayList<>();

  /** The class of each object, by the number in its field {@code row}. */
  final Map<Integer, Kind> rows = new TreeMap<>();

  List<Integer> rowsOf(Kind kind) {
    return rows.keySet().stream().filter(row -> rows.get(row).is(kind)).toList();
  }

  List<Slot> slotsOf(Kind kind) {
    return slots.stream().filter(slot -> !slot.removed && kind.is(slot.owner)).toList();
  }

  /** Takes a row out, and with it all references to it. */
  void delete(Integer row) {
    rows.remove(row);
    for (Slot slot : slots) {
      slot.values.remove(row);
      if (slot.type == Type.ONE) {
        slot.values.replaceAll((owner, value) -> row.equals(value) ? null : value);
      } else if (slot.type.toMany()) {
        slot.values.replaceAll(
            (owner, value) -> ((List<?>) value).stream().filter(e -> !row.equals(e)).toList());
      }
    }
  }

  String source() {
    StringBuilder source = new StringBuilder();
    for (Kind kind : kinds) {
      source.append(renamedFrom(kind.formerName)).append("class ").append(kind.name);
      source.append(" extends ");
      source.append(kind.parent == null ? "Entity {\n  int row;\n" : kind.parent.name + " {\n");
      for (Slot slot : slots) {
        if (slot.owner == kind && !slot.removed) {
          source.append("  ").append(slot.source()).append('\n');
        }
      }
      source.append("}\n");
    }
    return source.toString();
  }

  private static String renamedFrom(@Nullable String formerName) {
    return formerName == null ? "" : "@RenamedFrom(\"" + formerName + "\") ";
  }
}
