package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.internal.db.ddl.IndexDefinition;
import dev.tacit.internal.db.ddl.Queries;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.db.ddl.TableDefinition;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.JunctionTable;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Names;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Compares the tables that a model needs with those that are stored. It is used once. */
final class Planner {
  /** Leaves room to insert between two elements of a list. */
  private static final long POSITION_STEP = 1L << 20;

  final Plan plan;
  final Leftovers leftovers;

  private final StoredSchema stored;
  private final WantedSchema wanted;
  private final SchemaDialect dialect;
  private final Probes probes;
  private final IndexPlanner indexes;

  /** Plans the renames, as only then is it known what is left over. */
  Planner(Model model, StoredSchema stored, SchemaDialect dialect, Probes probes) {
    this.stored = stored;
    this.dialect = dialect;
    this.probes = probes;
    wanted = new WantedSchema(model, dialect, stored);
    plan = new Plan(dialect.newScript());
    indexes = new IndexPlanner(stored, probes);
    TableRenames.plan(plan, stored, wanted, probes);
    for (WantedTable wantedTable : wanted.tables.values()) {
      StoredTable table = stored.table(wantedTable.name());
      if (table != null && table.ours()) {
        ColumnRenames.plan(plan, table, wantedTable, probes);
      }
    }
    leftovers = new Leftovers(stored, wanted);
  }

  /** Plans all else, including these tables of Tacit's own. */
  Plan finish(Collection<TableDefinition> supportTables) {
    String family = null;
    for (WantedTable table : wanted.tables.values()) {
      if (stored.table(table.name()) == null) {
        family = family == null ? familyOfNewTables(table.name()) : family;
        create(table, family);
      }
    }
    for (WantedTable wantedTable : wanted.tables.values()) {
      StoredTable table = Objects.requireNonNull(stored.table(wantedTable.name()));
      if (table.planned()) {
        indexes.plan(plan, table, wantedTable.definition(), wantedTable.label());
      } else if (table.ours()) {
        evolve(table, wantedTable);
      } else {
        useAsItIs(table, wantedTable);
      }
    }
    leftovers.release(plan);
    for (TableDefinition table : supportTables) {
      if (stored.table(table.name()) == null) {
        createSupport(plan, table);
      }
    }
    plan.changesLedger = stored.ledger.update(stored.tables.values(), plan.script);
    return plan;
  }

  /** Creates a table of Tacit's own. It never changes, so it needs no note. */
  static void createSupport(Plan plan, TableDefinition table) {
    plan.tolerable.add("Tacit's own table " + table.name() + " is missing");
    plan.script.createTable(table);
    for (IndexDefinition index : table.indexes()) {
      String suffix = index.unique() ? "uq" : "ix";
      String name = Names.constraint(table.name(), index.columnNames(), suffix);
      plan.script.createIndex(table.name(), name, index);
    }
  }

  private String familyOfNewTables(String firstTable) {
    if (!leftovers.families.isEmpty()) {
      return leftovers.families.iterator().next();
    }
    Set<String> taken = new HashSet<>();
    for (StoredTable table : stored.tables.values()) {
      if (table.note != null) {
        taken.add(table.note.family);
      }
    }
    String family = firstTable;
    for (int n = 2; taken.contains(family); n++) {
      family = firstTable + n;
    }
    return family;
  }

  private void create(WantedTable wantedTable, String family) {
    plan.mismatch(wantedTable, "the table " + wantedTable.name() + " is missing");
    StrandedData stranded = new StrandedData(plan, stored, leftovers);
    Property toMany = wantedTable.toMany();
    if (toMany == null) {
      stranded.checkNewClass(wantedTable);
    } else {
      stranded.checkNewJunction(wantedTable, toMany);
    }
    if (stored.vanished.contains(wantedTable.name())) {
      plan.warnings.add(
          "The table "
              + wantedTable.name()
              + " was dropped by someone else. It is made anew, empty.");
    }
    plan.script.createTable(wantedTable.definition());
    StoredTable table = new StoredTable(wantedTable.name());
    table.junction = wantedTable.junction();
    table.note = new Note();
    table.note.family = family;
    describe(table, wantedTable);
    for (WantedColumn wantedColumn : wantedTable.columns()) {
      StoredColumn column = ColumnPlanner.expect(table, wantedColumn);
      EntityType parent = wantedTable.type().parent();
      if (wantedColumn.key() && parent != null) {
        column.target = stored.table(parent.table());
        table.primaryKey.add(column);
      }
    }
    stored.tables.put(table.name, table);
  }

  private static void describe(StoredTable table, WantedTable wantedTable) {
    if (table.note != null) {
      table.note.describe(wantedTable);
      if (!wantedTable.junction() && wantedTable.type().isAbstract()) {
        table.note.state = Note.ABSTRACT;
      }
    }
  }

  private void evolve(StoredTable table, WantedTable wantedTable) {
    if (!keepsItsPlace(table, wantedTable)) {
      return;
    }
    refuseIfNewlyAbstract(table, wantedTable);
    StrandedData stranded = new StrandedData(plan, stored, leftovers);
    stranded.checkInverses(table, wantedTable.type());
    ColumnPlanner columns = new ColumnPlanner(plan, stored, table, dialect, probes);
    for (WantedColumn column : wantedTable.columns()) {
      StoredColumn current = table.columns.get(column.name());
      Property property = column.property();
      if (property != null && (current == null || current.removed())) {
        stranded.checkNewField(table, column, property);
      }
      columns.plan(column);
    }
    Property toMany = wantedTable.toMany();
    if (toMany != null && !table.primaryKeyNames().equals(wantedTable.definition().primaryKey())) {
      switchListAndSet(table, wantedTable, toMany.junction());
    }
    indexes.plan(plan, table, wantedTable.definition(), wantedTable.label());
    describe(table, wantedTable);
  }

  private boolean keepsItsPlace(StoredTable table, WantedTable wantedTable) {
    if (table.junction != wantedTable.junction()
        || (!table.junction
            && !table.primaryKeyNames().equals(wantedTable.definition().primaryKey()))) {
      plan.refuse(
          wantedTable,
          ("the key of its table " + table.name + " is " + table.primaryKeyNames() + ", and")
              + (" cannot become " + wantedTable.definition().primaryKey() + ". Keep the old key,")
              + " or make a class of another name and copy the objects into it.");
      return false;
    }
    EntityType parent = wantedTable.type().parent();
    StoredTable storedParent = table.owner();
    String was = storedParent == null ? "" : storedParent.name;
    String now = parent == null ? "" : parent.table();
    if (!table.junction && !was.equals(now)) {
      plan.refuse(
          wantedTable,
          ("its superclass moved: its rows are stored " + placeBelow(was) + ", but belong ")
              + (placeBelow(now)
                  + " now. If the superclass was only renamed, mark it @RenamedFrom.")
              + " Otherwise keep the old one, or make a class of another name and copy the objects"
              + " into it.");
      return false;
    }
    return true;
  }

  private static String placeBelow(String parent) {
    return parent.isEmpty() ? "on their own" : "below the table " + parent;
  }

  private void refuseIfNewlyAbstract(StoredTable table, WantedTable wantedTable) {
    if (table.junction
        || !wantedTable.type().isAbstract()
        || table.note == null
        || table.note.state.equals(Note.ABSTRACT)) {
      return;
    }
    StoredTable root = table.root();
    StoredColumn type = root.columns.get(Names.TYPE);
    if ((type == null || type.planned)
        ? probes.hasRows(table)
        : probes.hasRows(root, Probes.sql(type) + " = " + Queries.literal(table.originalName))) {
      plan.refuse(
          wantedTable,
          "it is abstract now, but objects of exactly this class are stored, and could not be"
              + " loaded. Keep it concrete until they are deleted.");
    }
  }

  /** The position column outlives the List, so the order is back if the List ever is. */
  private void switchListAndSet(
      StoredTable table, WantedTable wantedTable, JunctionTable junction) {
    plan.mismatch(wantedTable, "the key of " + table.name + " is " + table.primaryKeyNames());
    plan.script.setPrimaryKey(
        table.name, table.originalName, wantedTable.definition().primaryKey());
    String owner = quote(junction.owner().name());
    String target = quote(junction.target().name());
    if (junction.position() != null) {
      String name = quote(table.name);
      String position = quote(junction.position().name());
      plan.script.update(
          ("update " + name + " set " + position + " = n.place * " + POSITION_STEP)
              + (" from (select " + owner + " as o, " + target + " as t, row_number() over")
              + (" (partition by " + owner + " order by " + position + ", " + target + ") as place")
              + (" from " + name + ") n where n.o = " + name + "." + owner)
              + (" and n.t = " + name + "." + target));
      return;
    }
    List<String> link = new ArrayList<>();
    for (StoredColumn column : table.primaryKey) {
      if (wantedTable.has(column.name)) {
        link.add(Probes.sql(column));
      }
    }
    if (probes.hasDuplicates(table, link)) {
      plan.refuse(
          wantedTable,
          "it cannot become a Set, because a stored list has duplicates. Remove them first, or"
              + " keep the List.");
    }
  }

  /** A table that Tacit did not create is never altered, so it must fit already. */
  private void useAsItIs(StoredTable table, WantedTable wantedTable) {
    Plan trial = new Plan(dialect.newScript());
    Probes none = new Probes(null);
    for (StoredColumn column : table.columns.values()) {
      if (!wantedTable.has(column.name) && column.catalogue.needsValue()) {
        trial.mismatches.add("no field fills its column " + column.name);
      }
    }
    ColumnPlanner columns = new ColumnPlanner(trial, stored, table, dialect, none);
    for (WantedColumn column : wantedTable.columns()) {
      columns.plan(column);
    }
    if (!table.primaryKeyNames().equals(wantedTable.definition().primaryKey())) {
      trial.mismatches.add("its key is not " + wantedTable.definition().primaryKey());
    }
    new IndexPlanner(stored, none)
        .plan(trial, table, wantedTable.definition(), wantedTable.label());
    if (!trial.fits()) {
      String example =
          trial.mismatches.isEmpty() ? "a column has another type" : trial.mismatches.get(0);
      plan.refuse(
          wantedTable,
          ("a table " + table.originalName + " is already there, which Tacit did not create and")
              + (" will not alter, and it does not fit (" + example + "). Map it as it is with")
              + " @Table(existing = true), or choose another name with "
              + (wantedTable.junction()
                  ? "@Junction(table = \"...\")."
                  : "@Table(name = \"...\")."));
    }
  }
}
