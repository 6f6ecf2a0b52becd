package dev.tacit.internal.tracking.inplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.reflect.TypeToken;
import dev.tacit.ConstraintException;
import dev.tacit.internal.value.JsonShape;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

@SuppressWarnings("JavaUtilDate")
class JsonValuesTest {
  record Tagged(String name, List<String> tags) {}

  record Copying(List<String> tags) {
    Copying {
      tags = new ArrayList<>(tags);
    }
  }

  record Frozen(List<Tagged> items) {
    Frozen {
      items = List.copyOf(items);
    }
  }

  private static final TypeToken<List<String>> STRINGS = new TypeToken<>() {};
  private static final TypeToken<List<Tagged>> TAGGED = new TypeToken<>() {};
  private static final TypeToken<List<Object>> UNTYPED = new TypeToken<>() {};
  private static final TypeToken<Map<String, List<String>>> LISTS = new TypeToken<>() {};

  private final FakeField.Context context = new FakeField.Context();

  @Test
  void aWriteThatChangesNothingClaimsButDoesNotMark() {
    var list = context.field(STRINGS, List.of("a", "b"));
    var map = context.field(LISTS, Map.of("k", List.of("a")));
    var set = context.field(new TypeToken<Set<String>>() {}, Set.of("a"));
    List<Runnable> noOps =
        List.of(
            () -> list.value.set(0, String.valueOf('a')),
            () -> list.value.sort(null),
            () -> list.value.remove("z"),
            () -> list.value.addAll(List.of()),
            () -> list.value.replaceAll(text -> text + ""),
            () -> map.value.put("k", List.of("a")),
            () -> map.value.putIfAbsent("k", List.of("z")),
            () -> map.value.values().removeIf(List::isEmpty),
            () -> map.value.keySet().retainAll(Set.of("k")),
            () -> set.value.add("a"),
            () -> set.value.removeAll(Set.of("z")));

    for (Runnable noOp : noOps) {
      int claims = list.claims + map.claims + set.claims;
      noOp.run();
      assertThat(list.claims + map.claims + set.claims).isGreaterThan(claims);
      assertThat(list.flush() || map.flush() || set.flush()).isFalse();
    }
  }

  @Test
  void aComputedCollectionIsTheTrackedOne() {
    var map = context.field(LISTS, Map.of());

    map.value.computeIfAbsent("a", key -> new ArrayList<>()).add("1");
    map.value.merge("b", new ArrayList<>(), (old, given) -> old).add("2");
    map.value.compute("c", (key, old) -> new ArrayList<>()).add("3");

    assertThat(map.json()).isEqualTo("{\"a\":[\"1\"],\"b\":[\"2\"],\"c\":[\"3\"]}");
  }

  @Test
  void aRefusedBulkChangeLeavesAllAsItWas() {
    var list = context.field(STRINGS, List.of("a", "b"));

    assertThatThrownBy(() -> list.value.addAll(List.of("fine", "nul\0")))
        .isInstanceOf(ConstraintException.class);
    assertThatThrownBy(() -> list.value.replaceAll(text -> text.equals("a") ? "x" : "\0"))
        .isInstanceOf(ConstraintException.class);

    assertThat(list.value).containsExactly("a", "b");
    assertThat(list.flush()).isFalse();
  }

  @Test
  @SuppressWarnings("unchecked")
  void nestingStopsAtTheLimitThatTheWholeValueHas() {
    var field = context.field(UNTYPED, List.of());
    List<Object> innermost = field.value;
    for (int depth = 1; depth < JsonShape.MAX_DEPTH; depth++) {
      innermost.add(List.of());
      innermost = (List<Object>) innermost.get(0);
    }
    List<Object> deepest = innermost;

    assertThatThrownBy(() -> deepest.add(List.of())).isInstanceOf(ConstraintException.class);
    deepest.add("text");

    assertThat(field.json()).contains("[\"text\"]");
  }

  @Test
  void aSetFindsAndKeepsElementsWhoseHashChanged() {
    var set =
        context.field(new TypeToken<Set<Tagged>>() {}, Set.of(new Tagged("a", List.of("old"))));
    Tagged first = set.value.iterator().next();
    set.value.add(new Tagged("a", List.of("new")));

    first.tags().set(0, "other");
    assertThat(set.value.contains(new Tagged("a", List.of("other")))).isTrue();
    assertThat(set.value.contains(new Tagged("a", List.of("old")))).isFalse();

    first.tags().set(0, "new");
    context.rollBack(set.value::clear);
    assertThat(set.value).hasSize(2);
    assertThat(set.value.remove(first)).isTrue();
    assertThat(set.value).hasSize(1);
  }

  @Test
  void aTimeIsFoundAlthoughItWasCutToMicroseconds() {
    Instant precise = Instant.ofEpochSecond(1, 123_456_789);
    var map = context.field(new TypeToken<Map<Instant, List<Instant>>>() {}, Map.of());

    map.value.put(precise, List.of(precise));

    assertThat(map.value.get(precise).contains(precise)).isTrue();
    assertThat(map.value.get(precise).get(0)).isEqualTo(Instant.ofEpochSecond(1, 123_456_000));
  }

  @Test
  void aRecordThatCopiesItsCollectionIsCompared() {
    var field = context.field(new TypeToken<Copying>() {}, new Copying(List.of("a")));
    assertThat(field.flush()).isFalse();

    field.value.tags().add("b");
    assertThat(field.flush()).isTrue();
    context.rollBack(
        () -> {
          field.value.tags().clear();
          context.watches.compare();
          field.value.tags().add("c");
        });

    assertThat(field.value.tags()).containsExactly("a", "b");
  }

  @Test
  void partsBehindAnImmutableCopyAreStillFollowed() {
    Tagged item = new Tagged("a", new ArrayList<>());
    var field = context.field(new TypeToken<Frozen>() {}, new Frozen(List.of(item)));

    field.value.items().get(0).tags().add("b");

    assertThat(field.flush()).isTrue();
  }

  @Test
  void aDeletedOwnerBlocksOnlyWhatNoLiveOwnerShares() {
    var first = context.field(TAGGED, List.of(new Tagged("a", List.of())));
    var second = context.field(TAGGED, first.value);
    first.deleted = true;

    second.value.get(0).tags().add("b");

    assertThat(second.flush()).isTrue();
    assertThatThrownBy(first.value::clear).hasMessage("deleted");
  }

  @Test
  void userCallbacksRunWithNoLockHeld() {
    var list = context.field(STRINGS, List.of("b", "a"));
    var map = context.field(LISTS, Map.of("k", List.of()));
    List<Boolean> locked = new ArrayList<>();
    Runnable probe =
        () ->
            locked.add(
                Thread.holdsLock(Node.of(list.value)) || Thread.holdsLock(Node.of(map.value)));

    list.value.sort(Comparator.comparing(text -> passing(probe, text)));
    list.value.removeIf(text -> passing(probe, false));
    map.value.compute("k", (key, old) -> passing(probe, old));
    map.value.replaceAll((key, old) -> passing(probe, old));

    assertThat(locked).hasSizeGreaterThan(4).containsOnly(false);
  }

  private static <T> T passing(Runnable probe, T result) {
    probe.run();
    return result;
  }

  @Test
  void aRefreshKeepsAnUnchangedElementThatMoved() {
    var field =
        context.field(TAGGED, List.of(new Tagged("a", List.of()), new Tagged("b", List.of())));
    Tagged removed = field.value.get(0);
    Tagged moved = field.value.get(1);

    field.refresh("[{\"name\":\"b\",\"tags\":[]},{\"name\":\"c\",\"tags\":[]}]");
    removed.tags().add("lost");
    assertThat(field.flush()).isFalse();
    moved.tags().add("kept");

    assertThat(field.flush()).isTrue();
    assertThat(field.json()).contains("kept").doesNotContain("lost");
  }

  @Test
  void aRefreshDoesNotAlterWhatAnotherFieldShares() {
    var first = context.field(TAGGED, List.of(new Tagged("a", List.of("1"))));
    var second = context.field(TAGGED, first.value);

    first.refresh("[{\"name\":\"a\",\"tags\":[\"2\"]}]");

    assertThat(first.value.get(0).tags()).containsExactly("2");
    assertThat(second.value.get(0).tags()).containsExactly("1");
  }

  @Test
  void anIterationOutlivesARefreshAndItsWritesLand() {
    var list = context.field(STRINGS, List.of("a", "b", "c"));
    var map = context.field(new TypeToken<Map<String, Integer>>() {}, Map.of("a", 1));
    Iterator<String> elements = list.value.iterator();
    Iterator<String> keys = map.value.keySet().iterator();
    elements.next();

    list.refresh("[\"new\",\"a\",\"b\"]");
    map.refresh("{\"new\":0,\"a\":1}");
    elements.remove();
    keys.next();
    keys.remove();

    assertThat(elements).toIterable().containsExactly("b", "c");
    assertThat(list.value).containsExactly("new", "b");
    assertThat(map.value).containsOnlyKeys("new");
  }

  @Test
  void aCycleThroughAnArrayIsLeftToTheFlushAndCanBeMended() {
    var field = context.field(new TypeToken<Object[]>() {}, new Object[1]);
    List<Object> cyclic = new ArrayList<>();
    cyclic.add(cyclic);

    field.value[0] = cyclic;
    assertThat(field.flush()).isTrue();
    assertThat(field.flush()).isFalse();
    cyclic.clear();
    assertThat(field.flush()).isTrue();
    cyclic.add("text");

    assertThat(field.flush()).isTrue();
  }

  @Test
  void aCopySharesNothing() {
    Map<String, Date[]> plain = new HashMap<>(Map.of("k", new Date[] {new Date(1)}));
    var field = context.field(new TypeToken<Map<String, Date[]>>() {}, plain);

    var copy = (Map<?, ?>) JsonValues.copy(field.value, field.valueType().json());
    ((Date[]) copy.get("k"))[0].setTime(2);
    copy.clear();

    assertThat(field.flush()).isFalse();
    assertThat(field.value.get("k")[0].getTime()).isEqualTo(1);
  }

  /** Quadratic work in any of these steps would run into the test's time limit. */
  @Test
  void aHundredThousandEditsInOneTransactionRollBack() {
    int count = 100_000;
    var list = context.field(TAGGED, List.of());
    var set = context.field(new TypeToken<Set<Tagged>>() {}, Set.of());

    context.rollBack(
        () -> {
          for (int i = 0; i < count; i++) {
            list.value.add(new Tagged("n" + i, List.of()));
            set.value.add(list.value.get(i));
            list.value.get(i).tags().add("tag");
          }
          Collections.swap(list.value, 0, count - 1);
          assertThat(list.value.removeIf(item -> item.name().endsWith("0"))).isTrue();
          assertThat(set.value.size()).isEqualTo(count);
        });

    assertThat(list.value).isEmpty();
    assertThat(set.value).isEmpty();
  }
}
