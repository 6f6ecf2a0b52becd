package dev.tacit.internal.schema;

import dev.tacit.internal.db.ddl.CatalogueColumn;
import dev.tacit.internal.db.ddl.CatalogueForeignKey;
import org.jspecify.annotations.Nullable;

/** A column in the database, or one that the plan adds. */
final class StoredColumn extends Stored {
  final CatalogueColumn catalogue;

  /** Whether it exists only once the plan has run. */
  final boolean planned;

  @Nullable CatalogueForeignKey foreignKey;

  /** Where the foreign key points; null also if that table is neither mapped nor Tacit's. */
  @Nullable StoredTable target;

  /** What the plan gives the rows that have no value here. */
  @Nullable Fill fill;

  StoredColumn(CatalogueColumn catalogue, boolean planned) {
    super(catalogue.name());
    this.catalogue = catalogue;
    this.planned = planned;
  }

  String signature() {
    return note == null ? "" : note.storedAs;
  }
}
