package dev.tacit.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tacit.Cascade;
import dev.tacit.ConstraintException;
import dev.tacit.Entity;
import dev.tacit.Inverse;
import dev.tacit.testing.OnBothDatabases;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Makes random changes to both sides of every kind of relation in a hierarchy, with deletes, nested
 * transactions and restarts, and compares the objects with a plain model. For a longer run, set
 * {@code -Dtacit.relations.steps} and {@code -Dtacit.relations.seed}.
 */
class RandomRelationsTest extends MappingFixture {
  private static final int STEPS = Integer.getInteger("tacit.relations.steps", 500);
  private static final long SEED = Long.getLong("tacit.relations.seed", 1);
  private static final long NONE = -1;

  static class Node extends Entity {
    long id;
    @Cascade @Nullable Node parent;
    @Nullable Node partner;
    final List<Node> links = new ArrayList<>();

    @Inverse("parent")
    List<Node> children = new ArrayList<>();

    @Inverse("partner")
    @Nullable Node partnerOf;

    @Inverse("links")
    final Set<Node> linkedBy = new HashSet<>();

    Node(@Nullable Node parent, @Nullable Node partner) {
      this.parent = parent;
      this.partner = partner;
    }
  }

  static class Pinned extends Node {
    Node anchor;

    Pinned(Node anchor) {
      super(null, null);
      this.anchor = anchor;
    }
  }

  /** The stored side of one node's relations. */
  private static final class Row {
    long parent = NONE;
    long partner = NONE;
    long anchor = NONE;
    final List<Long> links = new ArrayList<>();

    Row copy() {
      Row copy = new Row();
      copy.parent = parent;
      copy.partner = partner;
      copy.anchor = anchor;
      copy.links.addAll(links);
      return copy;
    }
  }

  private final Random random = new Random(SEED);
  private final Map<Long, Node> held = new TreeMap<>();
  private final List<String> trail = new ArrayList<>();
  private Map<Long, Row> rows = new TreeMap<>();

  @OnBothDatabases
  void objectsAndRowsFollowThePlainModel() {
    open(Pinned.class);
    try {
      for (int i = 0; i < STEPS; i++) {
        step(0);
        if (random.nextInt(60) == 0) {
          trail.add("restart");
          restart();
          held.clear();
        }
      }
      rows.keySet().forEach(this::check);
      restart();
      held.clear();
      rows.keySet().forEach(this::check);
      assertThat(db.numbers("select id from node order by id")).isEqualTo(where(row -> true));
    } catch (RuntimeException | AssertionError e) {
      List<String> last = trail.subList(Math.max(0, trail.size() - 25), trail.size());
      throw new AssertionError("Seed " + SEED + " failed after " + last, e);
    }
  }

  private void step(int depth) {
    int kind = rows.size() < 5 ? 0 : random.nextInt(rows.size() > 12 ? 1 : 0, 19);
    if (kind == 0) {
      create();
      return;
    }
    long a = anyId();
    long b = anyId();
    trail.add("step " + kind + " on " + a + ", " + b);
    Row row = rows.get(a);
    switch (kind) {
      case 1 -> {
        node(a).parent = node(b);
        row.parent = b;
      }
      case 2 -> {
        node(b).children.add(node(a));
        row.parent = b;
      }
      case 3 -> {
        node(b).children.remove(node(a));
        row.parent = row.parent == b ? NONE : row.parent;
      }
      case 4 -> {
        node(b).children = List.of(node(a));
        where(each -> each.parent == b).forEach(id -> rows.get(id).parent = NONE);
        row.parent = b;
      }
      case 5 -> {
        node(a).partner = node(b);
        pair(row, b);
      }
      case 6 -> {
        node(b).partnerOf = node(a);
        pair(row, b);
      }
      case 7 -> {
        node(a).links.add(node(b));
        row.links.add(b);
      }
      case 8 -> {
        node(b).linkedBy.add(node(a));
        if (!row.links.contains(b)) {
          row.links.add(b);
        }
      }
      case 9 ->
          assertThat(node(a).links.remove(node(b))).isEqualTo(row.links.remove(Long.valueOf(b)));
      case 10 -> {
        node(b).linkedBy.clear();
        rows.values().forEach(each -> each.links.removeIf(id -> id == b));
      }
      case 11 -> {
        node(a).links.clear();
        row.links.clear();
      }
      case 12 -> delete(a);
      case 13 -> held.put(a, orm.get(Node.class, a).orElseThrow());
      case 14, 15 -> transaction(depth);
      case 16 -> create();
      default -> check(a);
    }
  }

  private long anyId() {
    return List.copyOf(rows.keySet()).get(random.nextInt(rows.size()));
  }

  private @Nullable Node node(long id) {
    return id == NONE
        ? null
        : held.computeIfAbsent(id, key -> orm.get(Node.class, key).orElseThrow());
  }

  private List<Long> where(Predicate<Row> test) {
    return rows.keySet().stream().filter(id -> test.test(rows.get(id))).toList();
  }

  private void pair(Row row, long partner) {
    where(each -> each.partner == partner).forEach(id -> rows.get(id).partner = NONE);
    row.partner = partner;
  }

  private void create() {
    Row row = new Row();
    Node node;
    if (!rows.isEmpty() && random.nextInt(5) == 0) {
      row.anchor = anyId();
      node = new Pinned(node(row.anchor));
    } else {
      row.parent = rows.isEmpty() || random.nextBoolean() ? NONE : anyId();
      pair(row, rows.isEmpty() || random.nextBoolean() ? NONE : anyId());
      node = new Node(node(row.parent), node(row.partner));
    }
    trail.add("create " + node.id + " at " + List.of(row.parent, row.partner, row.anchor));
    rows.put(node.id, row);
    held.put(node.id, node);
  }

  private void delete(long id) {
    Set<Long> doomed = new HashSet<>(Set.of(id));
    for (boolean grew = true; grew; ) {
      grew = doomed.addAll(where(row -> doomed.contains(row.parent)));
    }
    if (!doomed.containsAll(where(row -> doomed.contains(row.anchor)))) {
      assertThatThrownBy(node(id)::delete)
          .isInstanceOf(ConstraintException.class)
          .hasMessageContaining("Pinned.anchor");
      return;
    }
    node(id).delete();
    rows.keySet().removeAll(doomed);
    for (Row row : rows.values()) {
      row.partner = doomed.contains(row.partner) ? NONE : row.partner;
      row.links.removeIf(doomed::contains);
    }
  }

  private void transaction(int depth) {
    Map<Long, Row> before = new TreeMap<>();
    rows.forEach((id, row) -> before.put(id, row.copy()));
    RuntimeException stop = new IllegalStateException("roll back");
    try {
      orm.transaction(
          () -> {
            for (int left = depth < 2 ? random.nextInt(8) : 0; left > 0; left--) {
              step(depth + 1);
            }
            if (random.nextBoolean()) {
              throw stop;
            }
          });
      trail.add("commit");
    } catch (IllegalStateException e) {
      assertThat(e).isSameAs(stop);
      trail.add("rollback");
      rows = before;
      held.keySet().retainAll(rows.keySet());
    }
  }

  private void check(long id) {
    Node node = node(id);
    Row row = rows.get(id);
    assertThat(idOf(node.parent)).as("parent of %d", id).isEqualTo(row.parent);
    assertThat(idOf(node.partner)).as("partner of %d", id).isEqualTo(row.partner);
    assertThat(node instanceof Pinned pinned ? pinned.anchor.id : NONE).isEqualTo(row.anchor);
    assertThat(ids(node.links)).as("links of %d", id).isEqualTo(row.links);
    assertThat(ids(node.children))
        .as("children of %d", id)
        .isEqualTo(where(each -> each.parent == id));
    assertThat(ids(node.linkedBy))
        .as("linkedBy of %d", id)
        .isEqualTo(where(each -> each.links.contains(id)));
    assertThat(idOf(node.partnerOf))
        .as("partnerOf of %d", id)
        .isEqualTo(where(each -> each.partner == id).stream().findFirst().orElse(NONE));
  }

  private static long idOf(@Nullable Node node) {
    return node == null ? NONE : node.id;
  }

  private static List<Long> ids(Collection<Node> nodes) {
    return nodes.stream().map(node -> node.id).toList();
  }
}
