package dev.tacit.sequences;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;

/** The plain in-memory model: what the database and the objects must hold. */
final class Expected {
  static final class Row {
    String name;
    long count;
    boolean special;
    String extra;
    Integer next;
    List<Integer> list = new ArrayList<>();
    Set<Integer> set = new TreeSet<>();
    int size;
    Map<String, List<Integer>> marks = new TreeMap<>();

    Row copy() {
      Row copy = new Row();
      copy.name = name;
      copy.count = count;
      copy.special = special;
      copy.extra = extra;
      copy.next = next;
      copy.list.addAll(list);
      copy.set.addAll(set);
      copy.size = size;
      marks.forEach((key, values) -> copy.marks.put(key, new ArrayList<>(values)));
      return copy;
    }

    /** The stored fields, in a form that objects and rows can be brought into too. */
    @Override
    public String toString() {
      return Arrays.asList(name, count, special, extra, next, list, set, size, marks).toString();
    }
  }

  final TreeMap<Integer, Row> nodes = new TreeMap<>();

  /** The owner of each part. */
  final TreeMap<Integer, Integer> parts = new TreeMap<>();

  Expected copy() {
    Expected copy = new Expected();
    nodes.forEach((id, row) -> copy.nodes.put(id, row.copy()));
    copy.parts.putAll(parts);
    return copy;
  }

  List<Integer> where(Predicate<Row> test) {
    return nodes.keySet().stream().filter(id -> test.test(nodes.get(id))).toList();
  }

  List<Integer> partsOf(Integer owner) {
    return parts.keySet().stream().filter(id -> parts.get(id).equals(owner)).toList();
  }

  void delete(Integer id) {
    nodes.remove(id);
    parts.values().removeIf(id::equals);
    for (Row row : nodes.values()) {
      row.next = id.equals(row.next) ? null : row.next;
      row.list.removeIf(id::equals);
      row.set.remove(id);
    }
  }
}
