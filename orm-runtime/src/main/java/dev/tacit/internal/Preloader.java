package dev.tacit.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.StringTokenizer;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Loads the classes that every first start needs, on another core, while the driver starts and
 * connects. A class that is not listed is simply loaded later.
 */
final class Preloader extends Thread {
  private static final String BY_PACKAGE =
      """
      model: Model ModelBuilder Problems Discovery EntityType Names FieldSorter Property
        GenericTypes TypeGraph Inverses Indexes Columns Key NameCheck Constraints Footprint
      value: ValueTypes ValueType ClassLayout WovenField GenericType ConvertedType JdkType
        ScalarType JsonShape
      db.form: Forms StoredValues TimePrinter
      db: ColumnForm StoredType Column SqlConnection Sql ResultReader ValueList KeySource
        RowWriter RowStatements PlainValues ChangeMarks
      tracking: EntityAccess Trackers Tracker Clock Watchers ChangeLog Keys FieldReads
        ThreadContext IdentityMap Origin UnitOfWork Untracked EntityState Creation Newcomer
        Values Edits Relation JunctionLinks InverseLinks RelationView RelationList RelationSet
        DetachedLinks Links Link Editing Change Snapshot RowChange RowFreezing Load RowValues
        StoredForms
      schema: SchemaManager Probes WantedSchema Planner Wanted StoredSchema Ledger Stored
        StoredTable StoredColumn Note WantedColumn Signatures WantedTable Plan IndexPlanner
        Renames TableRenames ColumnRenames Leftovers StrandedData ColumnPlanner
      db.ddl: SchemaDialect Queries Catalogue CatalogueReader CatalogueTable CatalogueColumn
        CatalogueIndex OnDelete CatalogueForeignKey ColumnDefinition TableDefinition Reference
        IndexDefinition DdlScript
      tracking.inplace: ValueOwner UndoLog
      flush: WriteBehind FlushTimes ChangeNotices Committer WriteFailure Failures
        UnfinishedSwaps TransactionWriter ExitHook FlushThread TableRows Batch JunctionRows
      query: Loader Reader KeyLoader Queries Plans RowShape RowsReader Rows
      lambda: BytecodeTranslator VariantCache
      lambda.code: Untranslatable
      query.path: PathClauses
      query.tree: Expr
      db.expr: QuerySql SqlLexicon
      query.sql: RowColumns
      transaction: Transactions
      """;

  private static final AtomicBoolean STARTED = new AtomicBoolean();

  private Preloader() {
    super(null, null, "tacit-preload", 0, false);
    setDaemon(true);
  }

  static void startOnce() {
    if (Runtime.getRuntime().availableProcessors() > 1 && !STARTED.getAndSet(true)) {
      new Preloader().start();
    }
  }

  static List<String> classNames() {
    List<String> names = new ArrayList<>();
    String prefix = "";
    for (StringTokenizer words = new StringTokenizer(BY_PACKAGE); words.hasMoreTokens(); ) {
      String word = words.nextToken();
      if (word.endsWith(":")) {
        prefix = "dev.tacit.internal." + word.replace(':', '.');
      } else {
        names.add(prefix + word);
      }
    }
    return names;
  }

  @Override
  public void run() {
    try {
      for (String name : classNames()) {
        // This has the class verified but not initialized, which could deadlock with the opener.
        var unused = Class.forName(name, false, Preloader.class.getClassLoader()).getConstructors();
      }
    } catch (ClassNotFoundException | LinkageError | IllegalStateException e) {
      // A closed or relocating class loader. Whoever needs the class meets the real failure.
    }
  }
}
