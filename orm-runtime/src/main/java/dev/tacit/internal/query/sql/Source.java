package dev.tacit.internal.query.sql;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.ValueType;
import java.util.HashMap;
import java.util.Map;

/** An entity within a statement. Its key is known; each of its tables is joined on first use. */
final class Source {
  final EntityType type;
  final Scope scope;

  /** The SQL of its key: often another table's foreign key. */
  final String key;

  final ValueType keyType;

  /** The aliases of the tables that are joined so far. */
  final Map<EntityType, String> aliases = new HashMap<>();

  /** The entities that its to-one steps have led to. */
  final Map<Property, Source> targets = new HashMap<>();

  Source(EntityType type, Scope scope, String key, ValueType keyType) {
    this.type = type;
    this.scope = scope;
    this.key = key;
    this.keyType = keyType;
  }
}
