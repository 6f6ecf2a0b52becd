package dev.tacit.internal.schema;

import static dev.tacit.internal.db.ddl.DdlScript.quote;

import dev.tacit.OrmException;
import dev.tacit.SchemaException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.db.ddl.SchemaDialect;
import dev.tacit.internal.model.Property;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** Makes a plan and runs it in one transaction, while no other process can change the schema. */
final class Migration {
  /** How long to go on trying while other transactions hold the tables. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private static final int LONGEST_PAUSE_MILLIS = 500;

  private final Database database;
  private final Function<SqlConnection, Plan> planner;
  private boolean backfills;

  private Migration(Database database, Function<SqlConnection, Plan> planner) {
    this.database = database;
    this.planner = planner;
  }

  /**
   * Runs what the planner gives. It plans under the lock, since whoever held that before may have
   * done the work.
   *
   * @throws SchemaException if the plan is refused or fails, which leaves everything as it was
   */
  static void run(Database database, Function<SqlConnection, Plan> planner) {
    new Migration(database, planner).run();
  }

  private void run() {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (true) {
      try {
        for (String warning : attempt().warnings) {
          System.getLogger("dev.tacit").log(Level.WARNING, warning);
        }
        return;
      } catch (SqlFailure failure) {
        boolean busy =
            failure.kind() == SqlFailure.Kind.LOCKED || failure.kind() == SqlFailure.Kind.CONFLICT;
        if (!busy || System.nanoTime() - deadline > 0) {
          throw explain(failure);
        }
        pause(failure);
      }
    }
  }

  private Plan attempt() {
    try (SqlConnection connection = database.beginMigration()) {
      SchemaDialect.of(database.dialect()).lock(connection);
      Plan plan = planner.apply(connection);
      plan.throwIfRefused();
      backfills = !plan.backfilled.isEmpty();
      for (String statement : plan.script.statements(connection)) {
        if (Ledger.isEntry(statement)) {
          connection.executeUnreported(statement);
        } else {
          connection.execute(statement);
        }
      }
      for (Property property : plan.backfilled) {
        checkBackfill(connection, property);
      }
      connection.commit();
      return plan;
    }
  }

  /** A column may take what its field cannot: any text for an enum, and on SQLite anything. */
  private static void checkBackfill(SqlConnection connection, Property property) {
    String column = "t." + quote(property.column().name());
    String table = quote(property.owner().table());
    try {
      connection.queryUnreported(
          new Sql("select " + column + " from " + table + " t").inPieces(),
          rows -> {
            while (rows.next()) {
              Object stored = property.column().form().read(rows, 1);
              if (stored != null) {
                property.valueType().fromStored(stored);
              }
            }
            return true;
          });
    } catch (ValueException e) {
      throw new SchemaException(
          (property + ": its @Column(backfill) gives a value that the field cannot hold: ")
              + (e.getMessage() + ". Nothing was changed."),
          e);
    }
  }

  private void pause(SqlFailure failure) {
    try {
      Thread.sleep(ThreadLocalRandom.current().nextInt(LONGEST_PAUSE_MILLIS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw explain(failure);
    }
  }

  private OrmException explain(SqlFailure failure) {
    String broken = SchemaDialect.of(database.dialect()).brokenReference(failure);
    String correct =
        "Nothing was changed. Correct those rows"
            + (backfills ? " or the @Column(backfill)" : "")
            + ", and try again.";
    if (broken != null) {
      return new SchemaException("Cannot change the schema: " + broken + ".\n" + correct, failure);
    }
    String wayOut =
        switch (failure.kind()) {
          case COMMIT_UNKNOWN -> "Either all of the change was made, or none. Try again.";
          case OUTAGE -> "Nothing was changed.";
          case LOCKED, CONFLICT ->
              "Nothing was changed. End the transaction that holds the table, and try again.";
          case UNIQUE, FOREIGN_KEY -> correct;
          case REFUSED ->
              "Nothing was changed."
                  + (backfills
                      ? " A @Column(backfill) must be SQL that gives each row a value, with text in single quotes."
                      : "")
                  + " Without the right to run DDL, open with SchemaMode.SKIP, and have"
                  + " schema().plan() run by someone who has it.";
        };
    return new SchemaException(
        "Cannot change the schema: " + failure.getMessage() + "\n" + wayOut, failure);
  }
}
