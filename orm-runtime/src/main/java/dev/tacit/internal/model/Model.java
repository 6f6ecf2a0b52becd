package dev.tacit.internal.model;

import dev.tacit.Entity;
import dev.tacit.IdType;
import dev.tacit.MappingException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.value.Codec;
import dev.tacit.internal.value.ValueTypes;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The entity types of one Orm. Nothing in it changes once it is built. */
public final class Model {
  private final List<EntityType> types;
  private final Map<Class<?>, EntityType> byClass = new HashMap<>();
  private final Dialect dialect;
  private final ValueTypes valueTypes;

  Model(List<EntityType> types, Dialect dialect, ValueTypes valueTypes) {
    this.types = List.copyOf(types);
    this.dialect = dialect;
    this.valueTypes = valueTypes;
    for (EntityType type : types) {
      byClass.put(type.javaClass(), type);
    }
  }

  /**
   * Maps the given classes, those in the given packages, and all that they reach. The database is
   * only asked about existing tables.
   *
   * @throws MappingException with every problem
   */
  public static Model build(
      Collection<Class<? extends Entity>> roots,
      List<String> packages,
      IdType defaultId,
      List<Codec<?, ?>> codecs,
      Database db) {
    return ModelBuilder.build(roots, packages, defaultId, codecs, db);
  }

  /** Parents come before subtypes and, where no cycle prevents it, targets before referrers. */
  public List<EntityType> types() {
    return types;
  }

  /** The type of exactly this class. */
  public @Nullable EntityType find(Class<?> javaClass) {
    return byClass.get(javaClass);
  }

  /**
   * The type of exactly this class.
   *
   * @throws MappingException if it has none, with the reason
   */
  public EntityType require(Class<?> javaClass) {
    EntityType type = byClass.get(javaClass);
    if (type == null) {
      throw new MappingException(whyUnmapped(javaClass));
    }
    return type;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** The value types of this database, with the user's codecs. */
  public ValueTypes valueTypes() {
    return valueTypes;
  }

  private static String whyUnmapped(Class<?> javaClass) {
    String name = javaClass.getName();
    if (javaClass == Entity.class || !Entity.class.isAssignableFrom(javaClass)) {
      return name + " is not an entity class. Use a class that extends dev.tacit.Entity.";
    }
    if (Modifier.isAbstract(javaClass.getModifiers())
        && !javaClass.isAnnotationPresent(dev.tacit.Table.class)) {
      return name
          + " is abstract and has no table. To query it or refer to it, add @Table to it;"
          + " or use one of its subclasses.";
    }
    return name
        + " is not mapped by this Orm. Pass it to Orm.open or Builder.entities,"
        + " or name its package in Builder.packages.";
  }
}
