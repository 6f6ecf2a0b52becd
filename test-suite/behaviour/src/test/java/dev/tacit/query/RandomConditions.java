package dev.tacit.query;

import static dev.tacit.query.RandomWorld.*;

import dev.tacit.Where;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Makes random conditions, each with a plain Java test that says what it means. */
final class RandomConditions {

  /** A value or {@code Where}, and its meaning for a subject. */
  record Sample(Object where, Predicate<Object> test) {}

  private final RandomWorld world;
  private final Random random;

  RandomConditions(RandomWorld world, Random random) {
    this.world = world;
    this.random = random;
  }

  /** Returns a condition on a person's fields. */
  Sample onPerson(int depth) {
    return combined(depth, () -> onPath(depth));
  }

  private Sample combined(int depth, Supplier<Sample> leaf) {
    int choice = depth <= 0 ? 9 : random.nextInt(7);
    if (choice > 2) {
      return leaf.get();
    }
    if (choice == 0) {
      Sample operand = combined(depth - 1, leaf);
      return new Sample(Where.not(operand.where), operand.test.negate());
    }
    List<Sample> operands = new ArrayList<>();
    for (int n = 2 + random.nextInt(2); n > 0; n--) {
      operands.add(combined(depth - 1, leaf));
    }
    Object[] wheres = operands.stream().map(Sample::where).toArray();
    return choice == 1
        ? new Sample(Where.and(wheres), v -> operands.stream().allMatch(o -> o.test.test(v)))
        : new Sample(Where.or(wheres), v -> operands.stream().anyMatch(o -> o.test.test(v)));
  }

  private Sample onPath(int depth) {
    String prefix = "";
    while (random.nextInt(3) == 0) {
      prefix += world.pick(List.of("boss", "boss", "friends", "staff", "admirers")) + ".";
    }
    return switch (random.nextInt(depth > 0 ? 9 : 7)) {
      case 0 ->
          at(prefix + "boss", combined(1, () -> random.nextInt(4) == 0 ? isNull() : isPerson()));
      case 1 -> at(prefix + world.pick(TO_MANY), combined(2, this::membership));
      case 2 -> onField(prefix + world.pick(List.of("home.", "homes.")), HOME_SCALARS);
      case 3 -> at(prefix + "homes", some(combined(1, () -> onField("", HOME_SCALARS))));
      case 7 -> at(prefix + world.pick(TO_MANY), some(onPerson(depth - 1)));
      case 8 -> at(prefix + "boss", onPerson(depth - 1));
      default -> onField(prefix, List.copyOf(SCALARS.keySet()));
    };
  }

  private Sample onField(String prefix, List<String> fields) {
    String field = world.pick(fields);
    return at(prefix + field, combined(2, () -> onScalar(field)));
  }

  private static Sample at(String path, Sample end) {
    return new Sample(Where.is(path, end.where), v -> follow(v, path).stream().anyMatch(end.test));
  }

  private static Sample some(Sample element) {
    return new Sample(element.where, v -> ((List<?>) v).stream().anyMatch(element.test));
  }

  private Sample membership() {
    return switch (random.nextInt(4)) {
      case 0 -> new Sample(null, v -> ((List<?>) v).isEmpty());
      case 1 -> {
        Sample element = some(onField("", HOME_SCALARS));
        yield new Sample(Where.contains(element.where), element.test);
      }
      default -> {
        Sample member = some(isPerson());
        yield new Sample(Where.contains(member.where), member.test);
      }
    };
  }

  private Sample isPerson() {
    Twin a = world.pick(world.people);
    Twin b = world.pick(world.people);
    return random.nextBoolean()
        ? new Sample(a.entity, a::equals)
        : new Sample(Where.in(a.entity, b.entity.id), v -> a.equals(v) || b.equals(v));
  }

  private static Sample isNull() {
    return new Sample(null, v -> v == null);
  }

  private Sample onScalar(String field) {
    Object value = world.pick(SCALARS.get(field));
    return switch (random.nextInt(field.equals("name") ? 10 : 8)) {
      case 0 -> isNull();
      case 1 -> compared(Where::gt, value, sign -> sign > 0);
      case 2 -> compared(Where::ge, value, sign -> sign >= 0);
      case 3 -> compared(Where::lt, value, sign -> sign < 0);
      case 4 -> compared(Where::le, value, sign -> sign <= 0);
      case 5 -> among(field);
      case 8 ->
          new Sample(
              Where.contains(value), v -> v != null && ((String) v).contains((String) value));
      case 9 -> {
        String pattern = world.pick(List.of("a%", "_", "%b", "A%", "%", "a_", "_ "));
        Pattern regex = Pattern.compile(pattern.replace("%", ".*").replace('_', '.'));
        yield new Sample(
            Where.like(pattern), v -> v != null && regex.matcher((String) v).matches());
      }
      default -> compared(plain -> plain, value, sign -> sign == 0);
    };
  }

  private static Sample compared(Function<Object, Object> where, Object value, IntPredicate sign) {
    return new Sample(where.apply(value), v -> v != null && sign.test(compare(v, value)));
  }

  private Sample among(String field) {
    List<Object> values = new ArrayList<>();
    for (int n = random.nextInt(4); n > 0; n--) {
      values.add(random.nextInt(5) == 0 ? null : world.pick(SCALARS.get(field)));
    }
    return new Sample(
        Where.in(values),
        v ->
            v == null
                ? values.contains(null)
                : values.stream().anyMatch(o -> o != null && compare(v, o) == 0));
  }
}
