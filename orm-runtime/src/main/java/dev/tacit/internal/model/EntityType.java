package dev.tacit.internal.model;

import dev.tacit.Entity;
import dev.tacit.internal.db.Column;
import dev.tacit.internal.value.ClassLayout;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entity class that has a table. Types refer to each other, so the builder fills them in steps.
 */
@SuppressWarnings("NullAway.Init")
public final class EntityType {
  private final Class<? extends Entity> javaClass;
  private final String name;
  private final @Nullable EntityType parent;
  private final EntityType root;
  final ClassLayout layout;

  int index;
  String table;
  boolean existing;
  List<String> renamedFrom = List.of();
  List<EntityType> chain;
  List<EntityType> descendants = List.of();
  Footprint footprint;
  Key key;
  @Nullable Column versionColumn;
  @Nullable Column updatedAtColumn;
  @Nullable Column typeColumn;
  List<Property> properties = List.of();
  List<Property> ownProperties = List.of();
  Property[] bySlot;

  /** The properties of every kind that this type adds to its parent's. */
  List<Property> declared = List.of();

  final Map<String, Property> byName = new HashMap<>();
  Map<String, EntityType> byDiscriminator = Map.of();
  int toOneCount;
  int updatedAtSlot = -1;
  List<Property> referrers = List.of();
  List<List<Property>> uniqueKeys = List.of();
  List<List<Property>> indexes = List.of();

  EntityType(Class<? extends Entity> javaClass, @Nullable EntityType parent, ClassLayout layout) {
    this.layout = layout;
    this.javaClass = javaClass;
    this.name = javaClass.getSimpleName();
    this.parent = parent;
    this.root = parent == null ? this : parent.root;
  }

  public Class<? extends Entity> javaClass() {
    return javaClass;
  }

  /** The simple name of the class, for messages. */
  public String name() {
    return name;
  }

  /** The position in {@link Model#types()}. */
  public int index() {
    return index;
  }

  /** The table's name, unquoted; of an existing table, as the database spells it. */
  public String table() {
    return table;
  }

  /** Whether the table belongs to someone else. Such a type is never part of a hierarchy. */
  public boolean existing() {
    return existing;
  }

  public boolean isAbstract() {
    return Modifier.isAbstract(javaClass.getModifiers());
  }

  /** The names in {@code @RenamedFrom}, as written: earlier class names or table names. */
  public List<String> renamedFrom() {
    return renamedFrom;
  }

  /** The nearest superclass that has a table. */
  public @Nullable EntityType parent() {
    return parent;
  }

  public EntityType root() {
    return root;
  }

  /** The types from the root down to this one. */
  public List<EntityType> chain() {
    return chain;
  }

  /** All types below this one, parents first. */
  public List<EntityType> descendants() {
    return descendants;
  }

  /** Whether this type is {@code other} or below it. */
  public boolean isA(EntityType other) {
    return other.javaClass.isAssignableFrom(javaClass);
  }

  public Key key() {
    return root.key;
  }

  /** The root table's version column; null for an existing table. */
  public @Nullable Column versionColumn() {
    return root.versionColumn;
  }

  /** The root table's column for the time of the last change; null for an existing table. */
  public @Nullable Column updatedAtColumn() {
    return root.updatedAtColumn;
  }

  /** The root table's column for the {@link #discriminator()}; null outside a hierarchy. */
  public @Nullable Column typeColumn() {
    return root.typeColumn;
  }

  /** What the type column holds for objects of exactly this class: the name of its table. */
  public String discriminator() {
    return table;
  }

  /** The type with this discriminator, anywhere in the hierarchy. */
  public @Nullable EntityType byDiscriminator(String stored) {
    return root.byDiscriminator.get(stored);
  }

  /** The values and relations, inherited ones first; without the key and {@code updatedAt}. */
  public List<Property> properties() {
    return properties;
  }

  /** Those of {@link #properties()} that no ancestor's table holds. */
  public List<Property> ownProperties() {
    return ownProperties;
  }

  /** The property of any stored field, the key and {@code updatedAt} included. */
  public Property bySlot(int slot) {
    return bySlot[slot];
  }

  /** The property of the field that Java would find by this name; null for a hidden key. */
  public @Nullable Property property(String name) {
    return byName.get(name);
  }

  public int slotCount() {
    return bySlot.length;
  }

  public int toOneCount() {
    return toOneCount;
  }

  /** The slot of a declared {@code updatedAt}, or -1. */
  public int updatedAtSlot() {
    return updatedAtSlot;
  }

  /** The to-one and to-many properties of the whole model whose target is in {@link #chain()}. */
  public List<Property> referrers() {
    return referrers;
  }

  /** The unique keys of this type's own table, without the primary key. */
  public List<List<Property>> uniqueKeys() {
    return uniqueKeys;
  }

  /** The indexes that {@code @Index} asks for on this type's own table. */
  public List<List<Property>> indexes() {
    return indexes;
  }

  /** Makes a blank object, running no user code. */
  public Entity newInstance() {
    return (Entity) layout.newInstance();
  }

  @Override
  public String toString() {
    return name;
  }
}
