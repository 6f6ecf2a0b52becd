package dev.tacit.json;

import dev.tacit.Entity;
import dev.tacit.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One value of each kind that can change in place. */
@SuppressWarnings("ArrayRecordComponent")
record Parts(
    List<String> words,
    Set<String> labels,
    Map<String, List<Integer>> groups,
    int[][] grid,
    List<Item> items,
    Shelf<Item> shelf,
    Map<String, Object> extra) {

  @Json
  static class Item {
    String name;
    long count;
    String[] codes = {"x", "y"};
    @Nullable Item next;

    Item(String name) {
      this.name = name;
    }
  }

  record Shelf<T>(T top, List<T> rest, Map<String, double[]> sizes) {}

  /** Has the parts as columns, and once more inside one column. */
  static class Doc extends Entity {
    String route;
    int revision;
    List<String> words;
    Set<String> labels;
    Map<String, List<Integer>> groups;
    int[][] grid;
    List<Item> items;
    Shelf<Item> shelf;
    Map<String, Object> extra;
    Parts nested = initial();

    Doc(String route) {
      this.route = route;
      Parts parts = initial();
      words = parts.words;
      labels = parts.labels;
      groups = parts.groups;
      grid = parts.grid;
      items = parts.items;
      shelf = parts.shelf;
      extra = parts.extra;
    }

    List<Parts> parts() {
      return List.of(new Parts(words, labels, groups, grid, items, shelf, extra), nested);
    }
  }

  /** Returns plain JDK collections, which show what each edit should do. */
  static Parts initial() {
    return new Parts(
        list("c", "a", "d", "b"),
        new LinkedHashSet<>(List.of("red", "green")),
        new LinkedHashMap<>(Map.of("odd", list(1, 3), "even", list(2))),
        new int[][] {{2, 1}, {3}},
        list(new Item("pen"), new Item("ink")),
        new Shelf<>(
            new Item("top"), list(new Item("low")), new HashMap<>(Map.of("a", new double[] {1}))),
        new HashMap<>(Map.of("deep", list(new HashMap<>(Map.of("n", 1L))))));
  }

  @SafeVarargs
  @SuppressWarnings("varargs")
  static <T> List<T> list(T... elements) {
    return new ArrayList<>(Arrays.asList(elements));
  }
}
