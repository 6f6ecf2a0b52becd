package dev.tacit.internal.schema;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.ddl.CatalogueColumn;
import dev.tacit.internal.db.ddl.CatalogueForeignKey;
import dev.tacit.internal.db.ddl.ColumnDefinition;
import dev.tacit.internal.db.ddl.Reference;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.model.Property;

/** Adds the columns of one stored table, and changes their types, nullness and foreign keys. */
final class ColumnPlanner {
  private final Plan plan;
  private final StoredSchema stored;
  private final StoredTable table;
  private final SchemaDialect dialect;
  private final Probes probes;

  ColumnPlanner(
      Plan plan, StoredSchema stored, StoredTable table, SchemaDialect dialect, Probes probes) {
    this.plan = plan;
    this.stored = stored;
    this.table = table;
    this.dialect = dialect;
    this.probes = probes;
  }

  /** Puts a column that the plan creates into the picture. */
  static StoredColumn expect(StoredTable table, WantedColumn wanted) {
    ColumnDefinition definition = wanted.definition();
    StoredColumn column =
        new StoredColumn(
            new CatalogueColumn(
                definition.name(),
                definition.form().sqlType(),
                definition.notNull(),
                definition.defaultSql(),
                CatalogueColumn.Generation.NONE),
            true);
    column.note = new Note();
    table.columns.put(column.name, column);
    describe(column, wanted);
    return column;
  }

  private static void describe(StoredColumn column, WantedColumn wanted) {
    Note note = column.note;
    if (note != null) {
      note.describe(wanted);
      note.storedAs = wanted.signature();
      note.sqlType = wanted.definition().form().sqlType();
    }
  }

  void plan(WantedColumn wanted) {
    StoredColumn column = table.columns.get(wanted.name());
    try {
      if (column == null) {
        add(wanted);
      } else if (fitType(column, wanted)) {
        fitNullness(column, wanted);
        fitReference(column, wanted);
        describe(column, wanted);
      }
    } catch (ValueException e) {
      plan.refuse(
          wanted,
          "the rows already stored cannot get its initial value: "
              + e.getMessage()
              + ". Give them another with @Column(backfill).");
    }
  }

  private void add(WantedColumn wanted) {
    plan.mismatch(wanted, "the column " + name(wanted) + " is missing");
    if (stored.ledger.hasColumn(table.originalName, wanted.name()) && !table.had(wanted.name())) {
      plan.warnings.add(
          "The column "
              + name(wanted)
              + " was dropped by someone else. It is made anew, without its data.");
    }
    ColumnDefinition definition = wanted.definition();
    StoredColumn column = expect(table, wanted);
    Fill fill = Fill.ofNewField(wanted.property());
    column.fill = fill;
    if (fill == null) {
      if (column.catalogue.needsValue() && probes.hasRows(table)) {
        plan.refuse(
            wanted,
            ("it is new and required, and the rows already in " + table.name + " need a value.")
                + " Give them one with @Column(backfill = \"...\") or a constant initialiser, or"
                + " mark the field @Nullable.");
      }
      plan.script.addColumn(table.name, definition);
    } else if (fill.constant()) {
      plan.script.addColumn(table.name, definition.withDefault(fill.sql()));
      checkLater(wanted);
    } else {
      plan.script.addColumn(table.name, definition.allowingNull());
      fill(wanted, fill);
      if (definition.notNull()) {
        plan.script.setNotNull(table.name, column.name, true);
      }
    }
  }

  /** Returns false if the change is refused. */
  private boolean fitType(StoredColumn column, WantedColumn wanted) {
    String from = column.signature();
    String to = wanted.signature();
    boolean changed = !from.isEmpty() && !from.equals(to);
    boolean isKey = table.primaryKey.contains(column) || wanted.definition().reference() != null;
    if (changed && (isKey || !Signatures.widens(from, to))) {
      refuseType(column, wanted, Signatures.describe(from), Signatures.describe(to));
      return false;
    }
    if (changed
        && Signatures.becomesSet(from, to)
        && probes.hasRows(table, dialect.repeatsElement(Probes.sql(column)))) {
      plan.refuse(
          wanted,
          "it cannot become a Set, because a stored list has duplicates. Remove them first, or"
              + " keep the List.");
      return false;
    }
    ColumnForm form = wanted.definition().form();
    String type = column.catalogue.type();
    if (dialect.sameType(type, form.sqlType())
        || (column.note != null
            && column.note.sqlType.equals(form.sqlType())
            && (isKey || wanted.typedByUser()))) {
      return true;
    }
    if (isKey
        || !((changed && !wanted.typedByUser()) || dialect.holdsAllOf(form.sqlType(), type))) {
      refuseType(column, wanted, type, form.sqlType());
      return false;
    }
    plan.mismatch(wanted, "the column " + name(wanted) + " is " + type + ", not " + form.sqlType());
    for (String obstacle : probes.obstaclesToWidening(table, column)) {
      plan.refuse(
          wanted,
          ("the column " + name(wanted) + " cannot be widened while your " + obstacle)
              + " uses it. Drop that, and create it again after the start.");
    }
    plan.script.widen(table.name, column.name, form);
    return true;
  }

  private void refuseType(StoredColumn column, WantedColumn wanted, String from, String to) {
    String name = table.originalName + "." + column.originalName;
    String change = "the column " + name + " holds " + from + ", and cannot become " + to;
    if (wanted.key()) {
      plan.refuse(
          wanted,
          ("the key type cannot change: " + change + ". Keep the old key type, or make a class")
              + " of another name and copy the objects into it.");
    } else if (column.removed()) {
      plan.refuse(
          wanted,
          (change + ". It is left from a removed field. Give the new field another name, or first")
              + (" run schema().dropUnusedColumns(\"" + name + "\") without it."));
    } else if (wanted.property() == null) {
      plan.refuse(
          wanted,
          change
              + ". Keep the class that it refers to and that one's key type, or give the field another name.");
    } else {
      plan.refuse(
          wanted,
          (change + " without risking data. Keep the old type; or give the field another name,")
              + " and convert the old column in its @Column(backfill); or convert the column to "
              + wanted.definition().form().sqlType()
              + " by hand, and then run: "
              + Ledger.retypeSql(table.originalName, column.originalName, wanted.signature()));
    }
  }

  private void fitNullness(StoredColumn column, WantedColumn wanted) {
    boolean notNull = wanted.definition().notNull();
    if (notNull == column.catalogue.notNull() || table.primaryKey.contains(column)) {
      return;
    }
    plan.mismatch(
        wanted, "the column " + name(wanted) + (notNull ? " allows" : " refuses") + " null");
    plan.script.setNotNull(table.name, column.name, notNull);
    if (notNull) {
      // A null that the user stored means something; one from while the field was gone does not.
      Property property = wanted.property();
      Fill fill = column.removed() ? Fill.ofNewField(property) : Fill.declared(property);
      if (fill != null) {
        fill(wanted, fill);
      } else if (probes.hasNulls(table, column)) {
        plan.refuse(
            wanted,
            ("it is required, but the column " + name(wanted) + " is null in some rows. Give them")
                + " a value with @Column(backfill = \"...\"), or keep the field @Nullable.");
      }
    }
  }

  private void fitReference(StoredColumn column, WantedColumn wanted) {
    Reference reference = wanted.definition().reference();
    CatalogueForeignKey current = column.foreignKey;
    StoredTable target = reference == null ? null : stored.table(reference.table());
    if (reference == null || target == null) {
      return;
    }
    boolean sameTarget = target.equals(column.target);
    if (current != null && sameTarget && current.onDelete() == reference.onDelete()) {
      return;
    }
    plan.mismatch(wanted, "the foreign key of " + name(wanted) + " is missing or differs");
    plan.script.setReference(table.name, column.name, current, reference);
    if (sameTarget) {
      return;
    }
    // Numbers may happen to be keys of an unrelated table too, so that alone proves nothing.
    boolean related =
        current == null || (column.target != null && column.target.root().equals(target.root()));
    if (related
        ? probes.hasOrphans(table, column, target, reference.column())
        : probes.hasValues(table, column)) {
      plan.refuse(
          wanted,
          ("it now refers to " + target.name + ", but " + name(wanted) + " holds keys of ")
              + (current == null ? "rows that are not there" : current.targetTable())
              + ". If that class was renamed, mark it @RenamedFrom. Otherwise clear those"
              + " references first, or give the field another name.");
    }
  }

  private void fill(WantedColumn wanted, Fill fill) {
    plan.script.fill(table.name, wanted.name(), fill.sql());
    checkLater(wanted);
  }

  private void checkLater(WantedColumn wanted) {
    Property property = wanted.property();
    if (property != null && property.backfill() != null) {
      plan.backfilled.add(property);
    }
  }

  private String name(WantedColumn wanted) {
    return table.name + "." + wanted.name();
  }
}
