package dev.tacit.internal.flush;

import dev.tacit.ConflictException;
import dev.tacit.ConstraintException;
import dev.tacit.OrmException;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.RowChange;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A statement of a flush failed, or did not find the rows that it was meant for. */
final class WriteFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int NAMED = 3;

  /** Null if the statement ran, and missed the suspects' rows. */
  final @Nullable SqlFailure cause;

  /**
   * The changes that may be at fault: one if the database said which, else all in the statement.
   */
  final transient List<RowChange> suspects;

  WriteFailure(@Nullable SqlFailure cause, List<RowChange> suspects) {
    super(null, cause, false, false);
    this.cause = cause;
    boolean known = cause != null && cause.row() >= 0 && cause.row() < suspects.size();
    this.suspects = cause != null && known ? List.of(suspects.get(cause.row())) : suspects;
  }

  boolean is(SqlFailure.Kind kind) {
    return cause != null && cause.kind() == kind;
  }

  static List<EntityState> states(List<RowChange> changes) {
    List<EntityState> states = new ArrayList<>(changes.size());
    changes.forEach(change -> states.add(change.state()));
    return states;
  }

  /** Names class, key and field, and says what to do. */
  OrmException explain(List<RowChange> culprits, String wayOut) {
    boolean delete = culprits.size() == 1 && culprits.get(0).kind() == RowChange.Kind.DELETE;
    String lead = (delete ? "Cannot delete " : "Cannot save ") + name(culprits);
    if (cause == null) {
      return new ConflictException(
          lead + ": its row was deleted by someone else. Create a new object if it should exist.");
    }
    String fields = fields(culprits, cause);
    if (is(SqlFailure.Kind.UNIQUE)) {
      return new ConstraintException(
          lead
              + ": another row has the same "
              + (fields.isEmpty() ? "unique value" : fields)
              + ". "
              + wayOut,
          cause);
    }
    if (is(SqlFailure.Kind.FOREIGN_KEY)) {
      String reason =
          delete
              ? "another row still refers to it"
              : (fields.isEmpty() ? relations(culprits) : fields)
                  + " refers to a row that is gone, or one that is deleted is still referred to";
      return new ConstraintException(lead + ": " + reason + ". " + wayOut, cause);
    }
    return cause.toOrmException(fields.isEmpty() ? lead : lead + ", because of " + fields);
  }

  static String name(List<RowChange> culprits) {
    StringJoiner names = new StringJoiner(" or ");
    culprits.stream().limit(NAMED).forEach(change -> names.add(change.state().toString()));
    if (culprits.size() > NAMED) {
      names.add("one of " + (culprits.size() - NAMED) + " more");
    }
    return culprits.isEmpty() ? "the transaction" : names.toString();
  }

  private static String fields(List<RowChange> culprits, SqlFailure cause) {
    StringJoiner fields = new StringJoiner(" and ");
    for (String column : culprits.isEmpty() ? List.<String>of() : cause.columns()) {
      var type = culprits.get(0).type();
      if (column.equalsIgnoreCase(type.key().column().name())) {
        fields.add(type.key().slot() < 0 ? "key" : type.bySlot(type.key().slot()).toString());
      }
      for (Property property : type.properties()) {
        if (TableRows.hasColumn(property) && column.equalsIgnoreCase(property.column().name())) {
          fields.add(property.toString());
        }
      }
    }
    return fields.toString();
  }

  /** SQLite does not say which foreign key failed, so this names those that were written. */
  private static String relations(List<RowChange> culprits) {
    StringJoiner fields = new StringJoiner(" or ").setEmptyValue("a relation");
    if (culprits.size() == 1) {
      RowChange change = culprits.get(0);
      for (Property property : change.type().properties()) {
        if (property.kind() == Property.Kind.TO_ONE && change.value(property) != null) {
          fields.add(property.toString());
        }
      }
      change.links().forEach(link -> fields.add(link.property().toString()));
    }
    return fields.toString();
  }
}
