package dev.tacit.internal.tracking.inplace;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.reflect.TypeToken;
import dev.tacit.ConstraintException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Date;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Edits two fields at random, moving and sharing their parts, and holds the tracker to three laws:
 * a field whose JSON changed is marked, one that does not contain the edited part is not, and a
 * rollback brings back the JSON.
 */
@SuppressWarnings({"JavaUtilDate", "ArrayRecordComponent"})
class RandomEditsTest {
  record Tree(List<Tree> children, Map<String, Tree> named, Tree[] slots, int[] counts, Date at) {}

  private static final TypeToken<Tree> TREE = new TypeToken<>() {};

  private final FakeField.Context context = new FakeField.Context();
  private final List<FakeField<Tree>> fields =
      List.of(context.field(TREE, leaf()), context.field(TREE, leaf()));
  private final List<Tree> held = new ArrayList<>();
  private Random random;

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6, 7, 8})
  void changesReachExactlyTheirOwnersAndRollBack(long seed) {
    random = new Random(seed);
    steps(400, 0);
  }

  private void steps(int count, int nesting) {
    for (int i = 0; i < count; i++) {
      if (nesting < 2 && random.nextInt(8) == 0) {
        List<String> before = json();
        context.rollBack(
            () -> {
              steps(random.nextInt(8), nesting + 1);
              // This one is left for the rollback to find.
              pick().counts()[0]++;
            });
        assertThat(json()).isEqualTo(before);
        fields.forEach(FakeField::flush);
      } else {
        step();
      }
    }
  }

  private void step() {
    List<String> before = json();
    Tree target = pick();
    List<Boolean> contained = fields.stream().map(f -> all(f.value).contains(target)).toList();
    try {
      edit(target);
    } catch (ConstraintException cycle) {
      assertThat(cycle).hasMessageContaining("itself");
      assertThat(json()).isEqualTo(before);
    }
    for (int i = 0; i < fields.size(); i++) {
      boolean marked = fields.get(i).flush();
      if (!fields.get(i).json().equals(before.get(i))) {
        assertThat(marked).as("a change is noticed").isTrue();
      } else if (!contained.get(i)) {
        assertThat(marked).as("a former owner is left alone").isFalse();
      }
    }
  }

  private void edit(Tree target) {
    String key = "k" + random.nextInt(2);
    boolean big = json().stream().anyMatch(text -> text.length() > 2_000);
    switch (big ? random.nextInt(4) : random.nextInt(12)) {
      case 0 -> target.children().removeIf(child -> random.nextBoolean());
      case 1 -> target.named().keySet().remove(key);
      case 2 -> target.slots()[0] = null;
      case 3 -> target.children().subList(0, target.children().size() / 2).clear();
      case 4, 5 -> target.children().add(part(tree -> true));
      case 6 -> target.named().put(key, part(tree -> true));
      case 7 -> target.slots()[0] = part(tree -> !all(tree).contains(target));
      case 8 -> target.counts()[0]++;
      case 9 -> target.at().setTime(random.nextInt(1_000_000));
      case 10 -> Collections.reverse(target.children());
      default -> target.children().replaceAll(child -> random.nextBoolean() ? child : leaf());
    }
  }

  /** Returns a new part, or a small one that stands, or once stood, in a field. */
  private Tree part(Predicate<Tree> allowed) {
    Tree old = pick();
    return random.nextBoolean() && all(old).size() < 4 && allowed.test(old) ? old : leaf();
  }

  private Tree pick() {
    List<Tree> present = new ArrayList<>();
    collect(fields.get(random.nextInt(2)).value, present);
    held.add(present.get(random.nextInt(present.size())));
    return held.get(Math.max(0, held.size() - 1 - (random.nextBoolean() ? 0 : random.nextInt(20))));
  }

  private List<String> json() {
    return fields.stream().map(FakeField::json).toList();
  }

  private static Set<Tree> all(Tree root) {
    List<Tree> found = new ArrayList<>();
    collect(root, found);
    Set<Tree> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
    distinct.addAll(found);
    return distinct;
  }

  private static void collect(Tree tree, List<Tree> found) {
    if (tree != null) {
      found.add(tree);
      tree.children().forEach(child -> collect(child, found));
      tree.named().values().forEach(child -> collect(child, found));
      collect(tree.slots()[0], found);
    }
  }

  /** Returns a tree whose collections are tracked already, so that it keeps its identity. */
  private Tree leaf() {
    Tree plain =
        new Tree(new ArrayList<>(), new LinkedHashMap<>(), new Tree[1], new int[1], new Date(0));
    FakeField<Tree> scratch = context.field(TREE, plain);
    JsonValues.detach(scratch.value, scratch.valueType().json(), scratch);
    return scratch.value;
  }
}
