package dev.tacit.schema;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Edits the model of a {@link Sketch} at random, and its data as Tacit is meant to. */
final class RandomEdits {
  private final Sketch sketch;
  private final Random random;

  /** What the present step has edited. Each is edited once, so that its outcome is plain. */
  private final Set<Object> edited = new HashSet<>();

  private int names;

  RandomEdits(Sketch sketch, Random random) {
    this.sketch = sketch;
    this.random = random;
    Sketch.Kind root = new Sketch.Kind("Root", null);
    sketch.kinds.addAll(List.of(root, new Sketch.Kind("Sub", root)));
    addClass();
    for (int i = 0; i < 6; i++) {
      addField();
    }
  }

  /** Makes a few safe edits, which one start has to apply together. */
  void step() {
    edited.clear();
    for (int wanted = 3 + random.nextInt(5); edited.size() < wanted; ) {
      Sketch.Slot slot = sketch.slots.isEmpty() ? null : pick(sketch.slots);
      int choice = random.nextInt(12);
      if (choice < 2 || slot == null) {
        addField();
      } else if (choice < 5) {
        editClass(pick(sketch.kinds));
      } else if (edited.add(slot)) {
        editField(slot);
      }
    }
  }

  /**
   * Returns the present source with one unsafe edit to what the step has left alone, or null if
   * there is none to make. The sketch stays as it is.
   */
  @Nullable String withUnsafeEdit() {
    String source = sketch.source();
    List<String> unsafe = new ArrayList<>();
    for (Sketch.Slot slot : sketch.slots) {
      if (slot.removed || edited.contains(slot)) {
        continue;
      }
      List<String> edits = new ArrayList<>();
      String declared = slot.source();
      String other = slot.type == Sketch.Type.INT ? "Short" : "Integer";
      edits.add("@Nullable " + other + " " + slot.name + ";");
      if (slot.optional && slot.backfill.isEmpty() && slot.values.containsValue(null)) {
        edits.add(declared.replace("@Nullable ", ""));
      }
      if (indexable(slot) && repeats(slot.values.values())) {
        edits.add("@Unique " + declared);
      }
      if (slot.type == Sketch.Type.LIST && anyListRepeats(slot)) {
        edits.add(declared.replace("List<", "Set<"));
      }
      if (!slot.values.isEmpty()) {
        edits.add(declared + " Instant required;");
      }
      edits.forEach(edit -> unsafe.add(source.replace(declared, edit)));
    }
    for (Sketch.Kind kind : sketch.kinds) {
      if (!edited.contains(kind)) {
        String head = "class " + kind.name + " extends ";
        unsafe.add(
            kind.parent == null
                ? source.replace(head + "Entity {", head + "Entity { String id;")
                : source.replace(head + kind.parent.name + " {", head + "Between {")
                    + ("class Between extends " + kind.parent.name + " {}"));
      }
    }
    return unsafe.isEmpty() ? null : pick(unsafe);
  }

  private void addClass() {
    Sketch.Kind parent = random.nextBoolean() ? null : pick(sketch.kinds);
    Sketch.Kind kind = new Sketch.Kind("Kind" + ++names, parent);
    sketch.kinds.add(kind);
    edited.add(kind);
  }

  private void editClass(Sketch.Kind kind) {
    int choice = random.nextInt(6);
    if (choice < 2) {
      addClass();
    } else if (choice < 5 && edited.add(kind)) {
      kind.formerName = kind.name;
      kind.name = "Kind" + ++names;
    } else if (kind != sketch.kinds.get(0)
        && sketch.kinds.stream().noneMatch(other -> other.parent == kind)
        && edited.add(kind)) {
      sketch.kinds.remove(kind);
      sketch.slots.removeIf(
          slot -> slot.owner == kind || (slot.type.relation() && slot.target == kind));
      sketch.rows.replaceAll((row, its) -> its == kind ? kind.parent : its);
      sketch.rows.values().removeIf(Objects::isNull);
    }
  }

  private void addField() {
    Sketch.Type type = pick(List.of(Sketch.Type.values()));
    Sketch.Slot slot = new Sketch.Slot(pick(sketch.kinds), "f" + ++names, type, pick(sketch.kinds));
    slot.optional =
        type == Sketch.Type.ONE
            || type == Sketch.Type.INSTANT
            || (!type.toMany() && random.nextInt(3) == 0);
    Object value = slot.optional ? null : chooseFill(slot);
    sketch.rowsOf(slot.owner).forEach(row -> slot.values.put(row, value));
    sketch.slots.add(slot);
    edited.add(slot);
  }

  /** Gives a new required field a source of values, and returns what the old rows get. */
  private Object chooseFill(Sketch.Slot slot) {
    if (slot.type == Sketch.Type.JSON || slot.type.toMany()) {
      return List.of();
    }
    boolean text = slot.type == Sketch.Type.TEXT;
    int choice = random.nextInt(3);
    if (choice == 0 && !text && slot.type != Sketch.Type.DECIMAL) {
      return convert(0, slot.type);
    }
    if (choice == 1 && slot.type != Sketch.Type.DECIMAL) {
      slot.initializer = text ? "\"it's\"" : "7";
    } else {
      slot.backfill = text ? "lower('IT''S')" : pick(List.of("7", "3 + 4"));
    }
    return text ? "it's" : convert(7, slot.type);
  }

  private void editField(Sketch.Slot slot) {
    if (slot.removed) {
      slot.removed = false;
      slot.optional = !slot.type.toMany();
      slot.unique = false;
      forgetFill(slot);
      return;
    }
    if (random.nextInt(5) == 0) {
      slot.removed = true;
      return;
    }
    if (random.nextInt(3) == 0) {
      slot.formerName = slot.name;
      slot.name = "f" + ++names;
    }
    if (random.nextBoolean()) {
      widen(slot);
    }
    boolean allKnown = slot.values.size() == sketch.rowsOf(slot.owner).size();
    if (random.nextBoolean() && !slot.type.toMany() && allKnown) {
      forgetFill(slot);
      slot.optional = !slot.optional || slot.values.containsValue(null);
    }
    if (random.nextBoolean() && indexable(slot)) {
      slot.unique = !slot.unique && !repeats(slot.values.values());
      slot.indexed = random.nextBoolean();
    }
  }

  private void widen(Sketch.Slot slot) {
    Sketch.Type to =
        switch (slot.type) {
          case INT -> pick(List.of(Sketch.Type.LONG, Sketch.Type.DOUBLE, Sketch.Type.DECIMAL));
          case LONG -> Sketch.Type.DECIMAL;
          case SET -> Sketch.Type.LIST;
          case LIST -> anyListRepeats(slot) ? Sketch.Type.LIST : Sketch.Type.SET;
          default -> slot.type;
        };
    if (to != slot.type) {
      slot.type = to;
      slot.orderUnknown = to.toMany();
      forgetFill(slot);
      slot.values.replaceAll((row, v) -> v instanceof Number n ? convert(n.longValue(), to) : v);
    }
  }

  private static void forgetFill(Sketch.Slot slot) {
    slot.initializer = "";
    slot.backfill = "";
  }

  private static Object convert(long number, Sketch.Type type) {
    return switch (type) {
      case INT -> (Object) (int) number;
      case LONG -> (Object) number;
      case DOUBLE -> (Object) (double) number;
      default -> BigDecimal.valueOf(number);
    };
  }

  private static boolean indexable(Sketch.Slot slot) {
    return !slot.type.toMany() && slot.type != Sketch.Type.JSON;
  }

  private static boolean anyListRepeats(Sketch.Slot slot) {
    return slot.values.values().stream().anyMatch(list -> repeats((List<?>) list));
  }

  private static boolean repeats(Collection<?> values) {
    List<?> present = values.stream().filter(Objects::nonNull).toList();
    return new HashSet<>(present).size() < present.size();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
