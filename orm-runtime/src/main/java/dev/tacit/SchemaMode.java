package dev.tacit;

/** What opening does about differences between the classes and the database's schema. */
public enum SchemaMode {
  /** Applies every safe change, all or nothing, and refuses to open if one is unsafe. */
  UPDATE,
  /** Changes nothing, and refuses to open unless the schema already fits. */
  VALIDATE,
  /** Changes nothing and compares nothing. Needs no right to run DDL. */
  SKIP
}
