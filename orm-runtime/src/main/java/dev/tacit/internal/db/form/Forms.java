package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;

/** Chooses the form of a column on one database. */
public interface Forms {
  static Forms of(Dialect dialect) {
    throw new UnsupportedOperationException();
  }

  ColumnForm standard(StoredType type);
}
