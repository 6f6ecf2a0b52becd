package dev.tacit.internal.db.ddl;

/** A foreign key for Tacit to create. It is checked at commit, so that rows can form cycles. */
public record Reference(String table, String column, OnDelete onDelete) {

  String sql() {
    return "references "
        + DdlScript.quote(table)
        + " ("
        + DdlScript.quote(column)
        + ")"
        + (onDelete == OnDelete.NO_ACTION ? "" : " on delete " + onDelete.sql())
        + " deferrable initially deferred";
  }
}
