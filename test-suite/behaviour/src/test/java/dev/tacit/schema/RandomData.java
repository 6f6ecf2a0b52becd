package dev.tacit.schema;

import static dev.tacit.schema.App.read;
import static dev.tacit.schema.App.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.Entity;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes the objects of a running {@link App} at random, and a {@link Sketch} alike. */
final class RandomData {
  private final Sketch sketch;
  private final Random random;
  private final Map<Integer, Entity> objects = new HashMap<>();
  private int rows;

  RandomData(Sketch sketch, Random random) {
    this.sketch = sketch;
    this.random = random;
  }

  /**
   * Loads every object, and checks its class and every value. Returns how many values those are.
   */
  int verify(App app) {
    objects.clear();
    for (Sketch.Kind kind : sketch.kinds) {
      if (kind.parent == null) {
        app.all(kind.name).forEach(entity -> objects.put((Integer) read(entity, "row"), entity));
      }
    }
    assertThat(objects.keySet()).isEqualTo(sketch.rows.keySet());
    int checked = 0;
    for (Map.Entry<Integer, Sketch.Kind> row : sketch.rows.entrySet()) {
      assertThat(objects.get(row.getKey()).getClass().getSimpleName())
          .isEqualTo(row.getValue().name);
      for (Sketch.Slot slot : sketch.slotsOf(row.getValue())) {
        verify(row.getKey(), slot);
        checked++;
      }
    }
    sketch.slots.forEach(slot -> slot.orderUnknown = false);
    return checked;
  }

  private void verify(int row, Sketch.Slot slot) {
    Object actual = read(objects.get(row), slot.type.relation() ? slot.name + ".row" : slot.name);
    if (actual instanceof List<?> list) {
      actual = List.copyOf(list);
    }
    // A row made while its field was gone has no value that must survive.
    if (slot.values.containsKey(row)) {
      Object expected = slot.values.get(row);
      if (slot.type == Sketch.Type.SET || slot.orderUnknown) {
        assertThat(((List<?>) actual).toArray())
            .as("%s of row %d", slot.name, row)
            .containsExactlyInAnyOrder(((List<?>) expected).toArray());
      } else {
        assertThat(actual).as("%s of row %d", slot.name, row).isEqualTo(expected);
      }
    }
    slot.values.put(row, actual);
  }

  /** Deletes, creates and assigns. Call it after {@link #verify}. */
  void change(App app) {
    if (!sketch.rows.isEmpty()) {
      Integer row = pick(List.copyOf(sketch.rows.keySet()));
      if (!isRequired(row)) {
        objects.get(row).delete();
        sketch.delete(row);
      }
    }
    for (int i = 0; i < 4; i++) {
      create(app, pick(sketch.kinds));
    }
    sketch.rows.forEach(
        (row, kind) -> {
          for (Sketch.Slot slot : sketch.slotsOf(kind)) {
            if (!slot.values.containsKey(row) || (!slot.unique && random.nextInt(8) == 0)) {
              assign(row, slot);
            }
          }
        });
  }

  private boolean isRequired(Integer row) {
    return sketch.slots.stream()
        .filter(slot -> slot.type == Sketch.Type.ONE && !slot.optional && !slot.removed)
        .anyMatch(slot -> slot.values.containsValue(row));
  }

  private void create(App app, Sketch.Kind kind) {
    for (Sketch.Slot slot : sketch.slotsOf(kind)) {
      if (slot.type == Sketch.Type.ONE
          && !slot.optional
          && (slot.unique || sketch.rowsOf(slot.target).isEmpty())) {
        return; // It might find nothing to refer to.
      }
    }
    objects.put(++rows, app.create(kind.name, "row", rows));
    sketch.rows.put(rows, kind);
  }

  private void assign(int row, Sketch.Slot slot) {
    Object value = value(slot);
    slot.values.put(row, value);
    if (slot.type.toMany()) {
      List<Entity> elements = ((List<?>) value).stream().map(objects::get).toList();
      value = slot.type == Sketch.Type.SET ? new LinkedHashSet<>(elements) : elements;
    } else if (slot.type == Sketch.Type.ONE) {
      value = objects.get(value);
    }
    write(objects.get(row), slot.name, value);
  }

  private @Nullable Object value(Sketch.Slot slot) {
    List<Integer> targets = sketch.rowsOf(slot.target);
    boolean noTarget = slot.type == Sketch.Type.ONE && (slot.unique || targets.isEmpty());
    if (slot.optional && (noTarget || random.nextInt(6) == 0)) {
      return null;
    }
    return switch (slot.type) {
      case INT -> (Object) random.nextInt();
      case LONG -> (Object) random.nextLong();
      case DOUBLE -> (Object) random.nextGaussian();
      case DECIMAL -> BigDecimal.valueOf(random.nextLong(), random.nextInt(6));
      case TEXT -> "00" + random.nextInt(Integer.MAX_VALUE) + pick(List.of("", "'", "\"é\n"));
      case INSTANT -> Instant.ofEpochSecond(random.nextInt(), random.nextInt(1_000_000) * 1000L);
      case JSON -> random.ints(random.nextInt(3)).boxed().toList();
      case ONE -> pick(targets);
      case LIST -> some(targets).toList();
      case SET -> some(targets).distinct().toList();
    };
  }

  private Stream<Integer> some(List<Integer> targets) {
    return Stream.generate(() -> pick(targets)).limit(targets.isEmpty() ? 0 : random.nextInt(4));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
