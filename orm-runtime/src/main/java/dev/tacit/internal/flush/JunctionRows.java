package dev.tacit.internal.flush;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.model.JunctionTable;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.Link;
import dev.tacit.internal.tracking.LinkChange;
import dev.tacit.internal.tracking.RowChange;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The junction rows of one flush, gathered by table and statement. */
final class JunctionRows {
  private final Map<Property, Table> tables = new LinkedHashMap<>();

  /** Rows, each with the change that it came from. */
  private static final class Rows {
    final List<@Nullable Object[]> values = new ArrayList<>();
    final List<RowChange> changes = new ArrayList<>();

    void add(RowChange change, Object... row) {
      values.add(row);
      changes.add(change);
    }
  }

  private static final class Table {
    final Rows byOwner = new Rows();
    final Rows byTarget = new Rows();
    final Rows removed = new Rows();
    final Rows added = new Rows();
    final Rows appended = new Rows();
  }

  void add(RowChange change) {
    for (LinkChange links : change.links()) {
      Table table = table(links.property());
      if (links.cleared() && change.kind() != RowChange.Kind.INSERT) {
        table.byOwner.add(change, change.storedId());
      }
      for (Link link : links.removed()) {
        table.removed.add(change, row(change, links.property(), link));
      }
      for (Link link : links.added()) {
        (links.appended() ? table.appended : table.added)
            .add(change, row(change, links.property(), link));
      }
    }
    if (change.kind() == RowChange.Kind.DELETE) {
      addLinksOfDeleted(change);
    }
  }

  /** Tacit's own junctions cascade. Others may not. */
  private void addLinksOfDeleted(RowChange change) {
    for (Property property : change.type().properties()) {
      if (property.kind() == Property.Kind.TO_MANY && property.junction().existing()) {
        table(property).byOwner.add(change, change.storedId());
      }
    }
    for (Property property : change.type().referrers()) {
      if (property.kind() == Property.Kind.TO_MANY && property.junction().existing()) {
        table(property).byTarget.add(change, change.storedId());
      }
    }
  }

  private Table table(Property property) {
    return tables.computeIfAbsent(property, ignored -> new Table());
  }

  private static Object[] row(RowChange change, Property property, Link link) {
    Object target = property.target().key().valueType().toStored(link.targetId());
    return property.junction().position() == null
        ? new Object[] {change.storedId(), target}
        : new Object[] {change.storedId(), target, link.position()};
  }

  private static List<Column> columns(JunctionTable junction) {
    Column position = junction.position();
    return position == null
        ? List.of(junction.owner(), junction.target())
        : List.of(junction.owner(), junction.target(), position);
  }

  void delete(TableRows out) {
    tables.forEach(
        (property, table) -> {
          JunctionTable junction = property.junction();
          delete(out, junction, columns(junction), table.removed, out.checked);
          delete(out, junction, List.of(junction.owner()), table.byOwner, false);
          delete(out, junction, List.of(junction.target()), table.byTarget, false);
        });
  }

  private static void delete(
      TableRows out, JunctionTable junction, List<Column> where, Rows rows, boolean checked) {
    if (rows.values.isEmpty()) {
      return;
    }
    if (checked) {
      TableRows.requireAll(
          rows.changes,
          () -> out.writer.delete(out.connection, junction.table(), where, rows.values));
    } else {
      TableRows.run(
          rows.changes,
          () -> out.writer.delete(out.connection, junction.table(), where, rows.values));
    }
  }

  void insert(TableRows out) {
    tables.forEach(
        (property, table) -> {
          JunctionTable junction = property.junction();
          Column position = junction.position();
          if (!table.added.values.isEmpty()) {
            // Two writers may add one element to a Set; it is then there, as both wanted.
            TableRows.run(
                table.added.changes,
                () ->
                    out.writer.insert(
                        out.connection,
                        junction.table(),
                        columns(junction),
                        table.added.values,
                        !property.list()));
          }
          if (position != null && !table.appended.values.isEmpty()) {
            TableRows.run(
                table.appended.changes,
                () ->
                    out.writer.append(
                        out.connection,
                        junction.table(),
                        junction.owner(),
                        junction.target(),
                        position,
                        LinkChange.STEP,
                        table.appended.values));
          }
        });
  }
}
