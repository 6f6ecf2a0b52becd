package dev.tacit.internal.flush;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.RowWriter;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.Clock;
import dev.tacit.internal.tracking.RowChange;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Writes changes to one table at a time, in the order that it is told. */
final class TableRows {
  private static final Long FIRST_VERSION = 1L;

  final SqlConnection connection;
  final RowWriter writer;

  /** In a transaction, a row must still be as its object knows it. */
  final boolean checked;

  private final Instant stamp;

  TableRows(SqlConnection connection, RowWriter writer, boolean checked, long stampMicros) {
    this.connection = connection;
    this.writer = writer;
    this.checked = checked;
    stamp = Clock.toInstant(stampMicros);
  }

  static boolean hasColumn(Property property) {
    return property.kind() == Property.Kind.VALUE || property.kind() == Property.Kind.TO_ONE;
  }

  static boolean isOptionalReference(Property property) {
    return property.kind() == Property.Kind.TO_ONE && !property.required();
  }

  /** The rows in {@code unlinked} get null for their optional foreign keys. */
  void insert(EntityType table, List<RowChange> changes, Set<RowChange> unlinked) {
    List<Property> properties = new ArrayList<>();
    List<Column> columns = new ArrayList<>();
    columns.add(table.key().column());
    for (Property property : table.ownProperties()) {
      if (hasColumn(property)) {
        properties.add(property);
        columns.add(property.column());
      }
    }
    boolean stamped = addIfRoot(table, columns, table.updatedAtColumn());
    boolean versioned = addIfRoot(table, columns, table.versionColumn());
    boolean typed = addIfRoot(table, columns, table.typeColumn());
    List<@Nullable Object[]> rows = new ArrayList<>(changes.size());
    for (RowChange change : changes) {
      @Nullable Object[] row = new Object[columns.size()];
      boolean cut = !unlinked.isEmpty() && unlinked.contains(change);
      int next = 0;
      row[next++] = change.storedId();
      for (int i = 0; i < properties.size(); i++) {
        Property property = properties.get(i);
        row[next++] = cut && isOptionalReference(property) ? null : change.value(property);
      }
      if (stamped) {
        row[next++] = stamp;
      }
      if (versioned) {
        row[next++] = FIRST_VERSION;
      }
      if (typed) {
        row[next] = change.type().discriminator();
      }
      rows.add(row);
    }
    run(changes, () -> writer.insert(connection, table.table(), columns, rows, false));
  }

  private static boolean addIfRoot(
      EntityType table, List<Column> columns, @Nullable Column column) {
    return table.parent() == null && column != null && columns.add(column);
  }

  /** Updates these fields of each row; in a root table also its time and version. */
  void update(EntityType table, List<Property> fields, List<RowChange> changes) {
    List<Column> set = new ArrayList<>(fields.size() + 1);
    List<Column> where = new ArrayList<>(2);
    List<Property> compared = new ArrayList<>(0);
    where.add(table.key().column());
    for (Property field : fields) {
      set.add(field.column());
      if (checked && table.existing()) {
        compared.add(field);
        where.add(field.column());
      }
    }
    boolean stamped = addIfRoot(table, set, table.updatedAtColumn());
    boolean versioned = checked && addIfRoot(table, where, table.versionColumn());
    Column version = table.parent() == null ? table.versionColumn() : null;
    List<@Nullable Object[]> rows = new ArrayList<>(changes.size());
    for (RowChange change : changes) {
      @Nullable Object[] row = new Object[set.size() + where.size()];
      int next = 0;
      for (int i = 0; i < fields.size(); i++) {
        row[next++] = change.value(fields.get(i));
      }
      if (stamped) {
        row[next++] = stamp;
      }
      row[next++] = change.storedId();
      for (int i = 0; i < compared.size(); i++) {
        row[next++] = change.oldValue(compared.get(i));
      }
      if (versioned) {
        row[next] = change.version();
      }
      rows.add(row);
    }
    String increment = version == null ? null : version.name();
    requireAll(
        changes, () -> writer.update(connection, table.table(), set, increment, where, rows));
  }

  /** Sets a row's optional foreign keys, to their values or to null, to break a cycle. */
  void relink(RowChange change, boolean toNull) {
    for (Property property : change.type().properties()) {
      if (isOptionalReference(property)) {
        @Nullable Object[] row = {toNull ? null : change.value(property), change.storedId()};
        List<Column> key = List.of(change.type().key().column());
        String table = property.owner().table();
        List<@Nullable Object[]> rows = List.<@Nullable Object[]>of(row);
        run(
            List.of(change),
            () -> writer.update(connection, table, List.of(property.column()), null, key, rows));
      }
    }
  }

  /** Deletes from the root table; the rows of subtypes go with those. */
  void delete(EntityType root, List<RowChange> changes) {
    List<Column> where = new ArrayList<>(2);
    where.add(root.key().column());
    boolean versioned = checked && addIfRoot(root, where, root.versionColumn());
    List<@Nullable Object[]> rows = new ArrayList<>(changes.size());
    for (RowChange change : changes) {
      rows.add(
          versioned
              ? new Object[] {change.storedId(), change.version()}
              : new Object[] {change.storedId()});
    }
    if (checked) {
      requireAll(changes, () -> writer.delete(connection, root.table(), where, rows));
    } else {
      run(changes, () -> writer.delete(connection, root.table(), where, rows));
    }
  }

  /** Runs a statement whose rows belong to these changes, index by index. */
  static void run(List<RowChange> changes, Runnable statement) {
    try {
      statement.run();
    } catch (SqlFailure e) {
      throw new WriteFailure(e, changes);
    }
  }

  /** As {@link #run}, for a statement that returns the rows it missed, and must miss none. */
  static void requireAll(List<RowChange> changes, Supplier<BitSet> statement) {
    BitSet missed;
    try {
      missed = statement.get();
    } catch (SqlFailure e) {
      throw new WriteFailure(e, changes);
    }
    if (!missed.isEmpty()) {
      throw new WriteFailure(null, missed.stream().mapToObj(changes::get).distinct().toList());
    }
  }
}
