package dev.tacit.internal.schema;

import dev.tacit.SchemaException;
import dev.tacit.internal.db.ddl.DdlScript;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.List;

/** What differs between the classes and the database, and the statements that end it. */
final class Plan {
  final DdlScript script;

  /** Differences under which the classes cannot work. */
  final List<String> mismatches = new ArrayList<>();

  /** Differences that the classes can live with, as they must while a newer version rolls out. */
  final List<String> tolerable = new ArrayList<>();

  /** Unsafe changes, each with its way out. One is enough to refuse the whole plan. */
  final List<String> refusals = new ArrayList<>();

  final List<String> warnings = new ArrayList<>();

  /** The fields that the user's own SQL fills. */
  final List<Property> backfilled = new ArrayList<>();

  boolean changesLedger;

  Plan(DdlScript script) {
    this.script = script;
  }

  boolean fits() {
    return mismatches.isEmpty() && refusals.isEmpty();
  }

  boolean isEmpty() {
    return fits() && tolerable.isEmpty() && !changesLedger;
  }

  void mismatch(Wanted what, String difference) {
    mismatches.add(what.label() + ": " + difference);
  }

  void refuse(Wanted what, String reasonAndWayOut) {
    refusals.add(what.label() + ": " + reasonAndWayOut);
  }

  void throwIfRefused() {
    if (!refusals.isEmpty()) {
      throw new SchemaException(
          "The schema cannot follow the classes safely, so nothing was changed:" + list(refusals));
    }
  }

  static String list(List<String> items) {
    return "\n  - " + String.join("\n  - ", items);
  }
}
