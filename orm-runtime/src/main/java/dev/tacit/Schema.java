package dev.tacit;

import java.util.List;

/**
 * The database's schema, as compared with the classes of one {@code Orm}. Every call reads the
 * catalogue afresh.
 *
 * <p>Opening never drops data. What a removed class or field held stays until one of the {@code
 * dropUnused} methods is called. Those work in every {@link SchemaMode}, are all or nothing, and
 * never drop what the classes use or what Tacit did not create.
 */
public interface Schema {

  /**
   * Returns the statements that {@link SchemaMode#UPDATE} would run now, without running them. Open
   * with {@link SchemaMode#SKIP} to get them for a database that does not fit yet.
   *
   * <p>Each ends with a semicolon, and the list prints as a script. Run them in order; afterwards
   * {@link SchemaMode#VALIDATE} passes.
   *
   * @return the statements; empty if there is nothing to do
   * @throws SchemaException if a change is unsafe
   */
  List<String> plan();

  /**
   * Lists what Tacit created and the classes no longer use, sorted: tables and junctions by name,
   * and columns of the other tables as {@code table.column}.
   */
  List<String> unused();

  /**
   * Drops the unused columns of the named tables, or of all tables if none is named. A name of the
   * form {@code table.column} drops that column alone.
   *
   * @throws SchemaException if a name is unknown, or a view, trigger or index of yours needs a
   *     column
   */
  void dropUnusedColumns(String... tables);

  /**
   * Drops the named tables of removed classes, or all of them if none is named, along with their
   * junctions and any unused junctions and columns' foreign keys that point to them.
   *
   * @throws SchemaException if a named table is in use or is not Tacit's, or if something that
   *     stays depends on it
   */
  void dropUnusedTables(String... tables);

  /**
   * Drops the named junction tables of removed to-many fields, or all of them if none is named.
   *
   * @throws SchemaException if a named junction is in use or is not Tacit's
   */
  void dropUnusedJunctions(String... junctions);
}
