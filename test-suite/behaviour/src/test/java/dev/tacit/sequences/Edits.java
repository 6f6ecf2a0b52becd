package dev.tacit.sequences;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tacit.sequences.Expected.Row;
import dev.tacit.sequences.Graph.Node;
import dev.tacit.sequences.Graph.Part;
import dev.tacit.sequences.Graph.Special;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes each change twice: to the entities, and to the plain model. */
final class Edits {
  private final Walk walk;
  private final Step step;
  private final Expected expected;

  Edits(Walk walk, Step step) {
    this.walk = walk;
    this.step = step;
    expected = walk.expected;
  }

  void apply() {
    if (step.kind() == Step.Kind.CREATE || expected.nodes.isEmpty()) {
      create(step.a());
      return;
    }
    Integer id = walk.pick(step.a());
    Integer otherId = walk.pick(step.b());
    Node node = walk.node(id);
    Node other = walk.node(otherId);
    Row row = expected.nodes.get(id);
    Row otherRow = expected.nodes.get(otherId);
    switch (step.kind()) {
      case CREATE_MANY -> {
        // From 1 to 700, so that every batch size at which another statement is used is crossed.
        int count = step.c() % 10 == 0 ? 1 + step.b() % 700 : 1 + step.b() % 20;
        for (int i = 0; i < count; i++) {
          Node created = create(i);
          node.list.add(created);
          row.list.add(created.id);
        }
      }
      case ASSIGN -> assign(node, row, step.c());
      case ASSIGN_ALL ->
          expected.nodes.forEach((each, itsRow) -> assign(walk.node(each), itsRow, step.c()));
      case SWAP_NAMES -> {
        String name = row.name;
        node.name = row.name = otherRow.name;
        other.name = otherRow.name = name;
      }
      case POINT -> {
        node.next = step.c() % 4 == 0 ? null : other;
        row.next = step.c() % 4 == 0 ? null : otherId;
      }
      case LIST_ADD -> {
        node.list.add(other);
        row.list.add(otherId);
      }
      case LIST_EDIT -> {
        editList(node.list, row.list.size(), other, Comparator.comparing(element -> element.id));
        editList(row.list, row.list.size(), otherId, Comparator.naturalOrder());
      }
      case LIST_REPLACE -> {
        node.list = new ArrayList<>(other.list);
        row.list = new ArrayList<>(otherRow.list);
      }
      case SET_EDIT -> assertThat(editSet(node.set, other)).isEqualTo(editSet(row.set, otherId));
      case JSON_EDIT -> editJson(node, row);
      case INVERSE_EDIT -> editInverse(node, other, otherRow);
      case PART -> editPart(node);
      case DELETE -> {
        node.delete();
        expected.delete(id);
      }
      case DELETE_WHERE -> {
        List<Integer> doomed = expected.where(each -> each.count == row.count);
        assertThat(walk.orm.find(Node.class).where("count", row.count).delete())
            .isEqualTo(doomed.size());
        doomed.forEach(expected::delete);
      }
      default -> throw new AssertionError(step);
    }
  }

  private Node create(int choice) {
    int id = walk.nextId();
    Row row = new Row();
    row.name = "n" + id;
    row.special = choice % 3 == 0;
    expected.nodes.put(id, row);
    return walk.hold(row.special ? new Special(id) : new Node(id));
  }

  private static void assign(Node node, Row row, int value) {
    if (value % 2 == 0 && node instanceof Special special) {
      special.extra = row.extra = value % 3 == 0 ? null : "x" + value;
    } else {
      node.count = row.count = value % 5;
    }
  }

  private <T> void editList(List<T> list, int size, T element, Comparator<T> order) {
    int index = size == 0 ? 0 : step.c() / 10 % size;
    switch (size == 0 ? 0 : step.c() % 10) {
      case 0, 1 -> list.add(index, element);
      case 2 -> list.remove(index);
      case 3 -> list.remove(element);
      case 4 -> list.set(index, element);
      case 5 -> list.clear();
      case 6 -> list.sort(order);
      case 7 -> list.removeIf(each -> order.compare(each, element) < 0);
      case 8 -> list.subList(index / 2, index).clear();
      default -> Collections.reverse(list);
    }
  }

  private <T> boolean editSet(Set<T> set, T element) {
    return switch (step.c() % 8) {
      case 0 -> set.remove(element);
      case 1 -> set.retainAll(List.of(element));
      case 2 -> {
        set.clear();
        yield true;
      }
      default -> set.add(element);
    };
  }

  private void editJson(Node node, Row row) {
    if (step.c() % 6 == 0) {
      node.style = new Graph.Style();
      row.size = 0;
      row.marks.clear();
    } else if (step.c() % 6 == 1) {
      node.style.size = row.size = step.b() % 3;
    } else {
      editMarks(node.style.marks);
      editMarks(row.marks);
    }
  }

  private void editMarks(Map<String, List<Integer>> marks) {
    String key = "k" + step.b() % 2;
    if (step.c() % 6 == 2) {
      marks.remove(key);
    } else {
      marks.computeIfAbsent(key, absent -> new ArrayList<>()).add(step.c());
    }
  }

  private void editInverse(Node node, Node other, Row otherRow) {
    Integer id = node.id;
    switch (step.c() % 4) {
      case 0 -> {
        node.previous.add(other);
        otherRow.next = id;
      }
      case 1 -> {
        node.previous.remove(other);
        otherRow.next = id.equals(otherRow.next) ? null : otherRow.next;
      }
      case 2 -> {
        node.inSets.add(other);
        otherRow.set.add(id);
      }
      default -> {
        node.inSets.remove(other);
        otherRow.set.remove(id);
      }
    }
  }

  private void editPart(Node owner) {
    if (step.c() % 4 < 2 || expected.parts.isEmpty()) {
      expected.parts.put(new Part(walk.nextId(), owner).id, owner.id);
      return;
    }
    int id = List.copyOf(expected.parts.keySet()).get(step.b() % expected.parts.size());
    Part part = walk.orm.get(Part.class, id).orElseThrow();
    if (step.c() % 4 == 2) {
      part.owner = owner;
      expected.parts.put(id, owner.id);
    } else {
      part.delete();
      expected.parts.remove(id);
    }
  }
}
