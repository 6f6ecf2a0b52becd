package dev.tacit.internal.schema;

import dev.tacit.Schema;
import dev.tacit.SchemaException;
import dev.tacit.SchemaMode;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.db.ddl.Catalogue;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.db.ddl.TableDefinition;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Names;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;

/** Keeps one database's schema in step with one model. It is safe for any number of threads. */
public final class SchemaManager implements Schema {
  private final Model model;
  private final Database database;
  private final SchemaMode mode;
  private final SchemaDialect dialect;
  private final Map<String, TableDefinition> supportTables = new ConcurrentSkipListMap<>();

  private SchemaManager(Model model, Database database, SchemaMode mode) {
    this.model = model;
    this.database = database;
    this.mode = mode;
    this.dialect = SchemaDialect.of(database.dialect());
    declare(dialect.supportTables());
  }

  /**
   * Updates or validates the schema, as the mode says. If it fits already, that takes no lock and
   * six queries, however many classes there are.
   *
   * @throws SchemaException if it does not fit, and cannot or may not be changed
   */
  public static SchemaManager start(Model model, Database database, SchemaMode mode) {
    SchemaManager manager = new SchemaManager(model, database, mode);
    try {
      if (mode == SchemaMode.SKIP) {
        manager.checkFormat();
      } else if (mode == SchemaMode.VALIDATE) {
        manager.validate();
      } else {
        manager.update();
      }
    } catch (SqlFailure failure) {
      throw unreadable(failure);
    }
    return manager;
  }

  /**
   * Makes {@link #plan} include tables of Tacit's own, whose names start with {@code tacit_}. It
   * sends nothing. Such a table is never altered or dropped: a new layout needs a new name.
   */
  public void declare(Collection<TableDefinition> tables) {
    for (TableDefinition table : tables) {
      supportTables.put(table.name(), table);
    }
  }

  /**
   * Declares tables, and creates those that are missing. Each call reads the catalogue. On SQLite,
   * creating needs the write lock, so the calling thread must not hold it.
   *
   * @param feature what needs them, such as "The cache"
   * @throws SchemaException with the SQL to run, if one is missing and the mode is not UPDATE
   */
  public void ensure(String feature, Collection<TableDefinition> tables) {
    declare(tables);
    try (SqlConnection connection = database.borrow()) {
      Plan plan = planSupport(connection, tables);
      if (plan.isEmpty()) {
        return;
      }
      if (mode != SchemaMode.UPDATE) {
        throw new SchemaException(
            (feature + " needs tables that are missing, and SchemaMode." + mode + " creates none.")
                + (" Run this:\n" + new Script(plan.script.statements(connection))));
      }
    } catch (SqlFailure failure) {
      throw unreadable(failure);
    }
    Migration.run(database, connection -> planSupport(connection, tables));
  }

  @Override
  public List<String> plan() {
    try (SqlConnection connection = database.borrow()) {
      Plan plan = compare(connection, new Probes(connection));
      plan.throwIfRefused();
      plan.warnings.forEach(SchemaManager::warn);
      return new Script(plan.script.statements(connection));
    } catch (SqlFailure failure) {
      throw unreadable(failure);
    }
  }

  @Override
  public List<String> unused() {
    try (SqlConnection connection = database.borrow()) {
      StoredSchema stored = read(connection, WantedSchema.tableNames(model));
      return Cleaner.unused(new Planner(model, stored, dialect, new Probes(null)).leftovers);
    } catch (SqlFailure failure) {
      throw unreadable(failure);
    }
  }

  @Override
  public void dropUnusedColumns(String... tables) {
    Migration.run(database, connection -> cleaner(connection).dropColumns(List.of(tables)));
  }

  @Override
  public void dropUnusedTables(String... tables) {
    Migration.run(database, connection -> cleaner(connection).dropTables(List.of(tables), false));
  }

  @Override
  public void dropUnusedJunctions(String... junctions) {
    Migration.run(database, connection -> cleaner(connection).dropTables(List.of(junctions), true));
  }

  private void checkFormat() {
    try (SqlConnection connection = database.borrow()) {
      if (dialect.hasTable(connection, Ledger.TABLE)) {
        Ledger.checkFormat(connection);
      }
    } catch (SqlFailure failure) {
      // This mode promises to work with rights on the classes' tables alone.
      if (failure.kind() != SqlFailure.Kind.REFUSED) {
        throw failure;
      }
    }
  }

  private void validate() {
    try (SqlConnection connection = database.borrow()) {
      Plan plan = compare(connection, new Probes(connection));
      plan.throwIfRefused();
      if (!plan.fits()) {
        throw new SchemaException(
            "The schema does not fit the classes, and SchemaMode.VALIDATE changes nothing:"
                + Plan.list(plan.mismatches)
                + "\nOpen with SchemaMode.UPDATE, or run this:\n"
                + new Script(plan.script.statements(connection)));
      }
      if (!plan.tolerable.isEmpty()) {
        warn("The schema works, but schema().plan() is not empty:" + Plan.list(plan.tolerable));
      }
    }
  }

  private void update() {
    Plan glance;
    try (SqlConnection connection = database.borrow()) {
      glance = compare(connection, new Probes(null));
    }
    if (glance.isEmpty()) {
      return;
    }
    try {
      Migration.run(database, connection -> compare(connection, new Probes(connection)));
    } catch (SchemaException e) {
      // As on a read-only database, or one of existing tables where nothing may be created.
      if (!glance.fits() || !(e.getCause() instanceof SqlFailure)) {
        throw e;
      }
      warn("The schema works as it is, but could not be brought up to date. " + e.getMessage());
    }
  }

  private Plan compare(SqlConnection connection, Probes probes) {
    List<TableDefinition> support = new ArrayList<>(supportTables.values());
    List<String> names = WantedSchema.tableNames(model);
    names.addAll(names(support));
    for (EntityType type : model.types()) {
      for (String former : type.renamedFrom()) {
        names.add(Names.table(former));
      }
    }
    return new Planner(model, read(connection, names), dialect, probes).finish(support);
  }

  private Plan planSupport(SqlConnection connection, Collection<TableDefinition> tables) {
    Plan plan = new Plan(dialect.newScript());
    for (TableDefinition table : tables) {
      if (!dialect.hasTable(connection, table.name())) {
        Planner.createSupport(plan, table);
      }
    }
    return plan;
  }

  private Cleaner cleaner(SqlConnection connection) {
    List<String> names = WantedSchema.tableNames(model);
    names.addAll(Catalogue.tableNames(connection, database.dialect()));
    return new Cleaner(connection, model, read(connection, names), dialect);
  }

  private StoredSchema read(SqlConnection connection, List<String> tableNames) {
    return StoredSchema.read(connection, database.dialect(), tableNames);
  }

  private static List<String> names(Collection<TableDefinition> tables) {
    List<String> names = new ArrayList<>();
    for (TableDefinition table : tables) {
      names.add(table.name());
    }
    return names;
  }

  private static SchemaException unreadable(SqlFailure failure) {
    return new SchemaException("Cannot read the schema: " + failure.getMessage(), failure);
  }

  private static void warn(String message) {
    System.getLogger("dev.tacit").log(Level.WARNING, message);
  }
}
