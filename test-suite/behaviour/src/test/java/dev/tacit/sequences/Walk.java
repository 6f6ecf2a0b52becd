package dev.tacit.sequences;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tacit.Orm;
import dev.tacit.Query;
import dev.tacit.TransactionOptions;
import dev.tacit.sequences.Expected.Row;
import dev.tacit.sequences.Graph.Node;
import dev.tacit.sequences.Graph.Special;
import dev.tacit.testing.TestDatabase;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Takes sequences of steps on one database, and compares it and the objects with the model. */
final class Walk implements AutoCloseable {
  private static final class RolledBack extends RuntimeException {}

  private final TestDatabase db;
  private final StoredRows stored;
  private final Map<Integer, Node> held = new HashMap<>();
  private int lastId;
  Orm orm;
  Expected expected = new Expected();

  /** What another connection must see while a transaction is open; otherwise null. */
  private Expected committed;

  Walk(TestDatabase db) throws SQLException {
    this.db = db;
    open(false);
    stored = new StoredRows(db);
  }

  private void open(boolean eagerFlusher) {
    held.clear();
    orm =
        Orm.builder()
            .url(db.url())
            .entities(Special.class)
            .flushDelay(eagerFlusher ? Duration.ZERO : Duration.ofHours(1))
            .open();
  }

  void take(List<Step> steps) throws SQLException {
    try {
      takeUntilEnd(steps.iterator());
      expected.nodes.keySet().stream().limit(12).forEach(this::checkObject);
      flushAndCheckRows();
    } catch (RuntimeException | AssertionError e) {
      // A new Orm, so that the next sequence does not inherit the fault.
      Optional.ofNullable(catchThrowable(orm::close)).ifPresent(e::addSuppressed);
      committed = null;
      open(false);
      throw e;
    } finally {
      stored.clear();
      held.clear();
      expected = new Expected();
    }
  }

  /** Returns at the end of the steps, or of the current transaction. */
  private void takeUntilEnd(Iterator<Step> steps) {
    while (steps.hasNext()) {
      Step step = steps.next();
      switch (step.kind()) {
        case BEGIN -> transaction(steps);
        case COMMIT, ROLL_BACK -> {
          if (committed != null && step.kind() == Step.Kind.ROLL_BACK) {
            throw new RolledBack();
          }
          if (committed != null) {
            return;
          }
        }
        case REOPEN -> {
          if (committed == null) {
            orm.close();
            open(step.a() % 2 == 0);
          }
        }
        case FLUSH -> flushAndCheckRows();
        case QUERY, READ, REFRESH -> read(step);
        default -> new Edits(this, step).apply();
      }
    }
  }

  private void transaction(Iterator<Step> steps) {
    Expected before = expected.copy();
    Expected outer = committed;
    committed = outer == null ? before : outer;
    try {
      // One attempt: with a single writer, a conflict is a fault.
      orm.transaction(TransactionOptions.defaults().attempts(1), () -> takeUntilEnd(steps));
    } catch (RolledBack e) {
      expected = before;
    }
    committed = outer;
    if (outer == null) {
      checkRows(expected);
    }
  }

  private void read(Step step) {
    if (expected.nodes.isEmpty()) {
      return;
    }
    Integer id = pick(step.a());
    long count = step.b() % 5;
    Query<Node> nodes = orm.find(Node.class).orderBy("id");
    if (step.kind() == Step.Kind.REFRESH) {
      orm.refresh(node(id));
    }
    switch (step.kind() == Step.Kind.QUERY ? step.c() % 5 : -1) {
      case 0 -> checkQuery(nodes.where(node -> node.count == count), row -> row.count == count);
      case 1 -> checkQuery(nodes.where("list", node(id)), row -> row.list.contains(id));
      case 2 ->
          checkQuery(
              nodes.where("next.count", count),
              row -> row.next != null && expected.nodes.get(row.next).count == count);
      case 3 ->
          checkQuery(nodes.where("style.size", 1).with("set", "previous"), row -> row.size == 1);
      case 4 -> checkQuery(nodes, row -> true);
      default -> checkObject(id);
    }
  }

  private void checkQuery(Query<Node> query, Predicate<Row> meaning) {
    List<Node> found = query.list();
    assertThat(ids(found)).isEqualTo(expected.where(meaning));
    found.forEach(this::hold);
  }

  private void checkObject(Integer id) {
    Node node = node(id);
    Row row = new Row();
    row.name = node.name;
    row.count = node.count;
    row.special = node instanceof Special;
    row.extra = node instanceof Special special ? special.extra : null;
    row.next = node.next == null ? null : hold(node.next).id;
    node.list.forEach(element -> row.list.add(hold(element).id));
    row.set.addAll(ids(node.set));
    row.size = node.style.size;
    row.marks.putAll(node.style.marks);
    assertThat(row).as("node %s", id).hasToString(expected.nodes.get(id).toString());
    assertThat(ids(node.previous))
        .as("previous of %s", id)
        .isEqualTo(expected.where(each -> id.equals(each.next)));
    assertThat(ids(node.inSets))
        .as("inSets of %s", id)
        .isEqualTo(expected.where(each -> each.set.contains(id)));
    assertThat(node.parts.stream().map(part -> part.id).toList())
        .as("parts of %s", id)
        .isEqualTo(expected.partsOf(id));
  }

  private void flushAndCheckRows() {
    orm.flush();
    checkRows(committed == null ? expected : committed);
  }

  private void checkRows(Expected wanted) {
    Expected found = stored.read();
    assertThat(found.nodes + " " + found.parts)
        .as("the tables")
        .isEqualTo(wanted.nodes + " " + wanted.parts);
  }

  private static List<Integer> ids(Collection<Node> nodes) {
    return nodes.stream().map(node -> node.id).toList();
  }

  int nextId() {
    return ++lastId;
  }

  /** Mostly one of the first few, so that steps meet on the same objects. */
  Integer pick(int choice) {
    List<Integer> ids = List.copyOf(expected.nodes.keySet());
    return ids.get(choice / 4 % (choice % 4 == 0 ? ids.size() : Math.min(4, ids.size())));
  }

  Node node(Integer id) {
    return held.containsKey(id) ? held.get(id) : hold(orm.get(Node.class, id).orElseThrow());
  }

  Node hold(Node node) {
    assertThat(held.computeIfAbsent(node.id, id -> node)).as("one object per row").isSameAs(node);
    return node;
  }

  @Override
  public void close() throws SQLException {
    try (stored) {
      orm.close();
    }
  }
}
