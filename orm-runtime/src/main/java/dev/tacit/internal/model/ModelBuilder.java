package dev.tacit.internal.model;

import dev.tacit.Entity;
import dev.tacit.IdType;
import dev.tacit.MappingException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.Codec;
import dev.tacit.internal.value.ValueTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Runs the steps that turn classes into a model. Each goes on past a problem, to find the rest. */
final class ModelBuilder {
  private ModelBuilder() {}

  static Model build(
      Collection<Class<? extends Entity>> roots,
      List<String> packages,
      IdType defaultId,
      List<Codec<?, ?>> codecs,
      Database db) {
    ValueTypes valueTypes;
    try {
      valueTypes = new ValueTypes(db.dialect(), codecs);
    } catch (ValueException e) {
      throw new MappingException("Cannot use the codecs: " + e.reason() + ".", e);
    }
    Problems problems = new Problems();
    List<Class<?>> classes = new ArrayList<>(roots);
    for (String name : packages) {
      classes.addAll(new PackageScanner(problems).scan(name));
    }
    List<EntityType> types = Discovery.discover(classes, problems);
    checkBasesAreUsed(roots, types, problems);
    TypeGraph.linkDescendants(types);
    for (EntityType type : types) {
      Inverses.link(type, problems);
    }
    for (EntityType type : types) {
      new Indexes(type, problems).collect();
    }
    mapColumns(types, new Columns(db.dialect(), valueTypes, defaultId, problems), db, problems);
    new NameCheck(problems).check(types);
    new Constraints(problems).attach(types);
    problems.throwIfAny();
    return new Model(TypeGraph.finish(types), db.dialect(), valueTypes);
  }

  /** A listed class that adds nothing to the model is a mistake: its subclasses were meant. */
  private static void checkBasesAreUsed(
      Collection<Class<? extends Entity>> roots, List<EntityType> types, Problems problems) {
    for (Class<?> root : roots) {
      if (Discovery.isEntity(root) && !Discovery.hasTable(root) && !hasSubtype(root, types)) {
        problems.add(
            root.getSimpleName(),
            "it is abstract, so it has no table, and none of its subclasses is mapped. List them,"
                + " or add @Table to it.");
      }
    }
  }

  private static boolean hasSubtype(Class<?> base, List<EntityType> types) {
    for (EntityType type : types) {
      if (base.isAssignableFrom(type.javaClass())) {
        return true;
      }
    }
    return false;
  }

  private static void mapColumns(
      List<EntityType> types, Columns columns, Database db, Problems problems) {
    List<EntityType> existing = new ArrayList<>();
    for (EntityType type : types) {
      if (type.existing) {
        existing.add(type);
      } else if (type.parent() == null) {
        columns.mapRoot(type);
      }
    }
    if (!existing.isEmpty()) {
      ExistingTables.map(existing, columns, db, problems);
    }
    for (EntityType type : types) {
      if (!type.existing) {
        columns.mapFields(type);
      }
    }
  }
}
