package dev.tacit.internal.model;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.model.Property.Kind;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Refuses table and column names that are taken. It applies the rules of both databases, so that a
 * model that maps on one maps on the other: SQLite ignores letter case, even in quotes.
 */
final class NameCheck {
  private static final Set<String> POSTGRES_SYSTEM_COLUMNS =
      Set.of("tableoid", "xmin", "xmax", "cmin", "cmax", "ctid");

  private final Problems problems;
  private final Map<String, String> tableUsers = new HashMap<>();

  NameCheck(Problems problems) {
    this.problems = problems;
  }

  void check(List<EntityType> types) {
    for (EntityType type : types) {
      String fix = "Give one of them another with @Table(name = ...).";
      claimTable(type.table, type.javaClass().getName(), type.existing, fix);
      checkColumns(type);
    }
    for (EntityType type : types) {
      for (Property property : type.declared) {
        if (property.junction != null) {
          checkJunction(property, property.junction);
        }
      }
    }
  }

  private void claimTable(String table, String user, boolean existing, String fix) {
    String folded = fold(table);
    String other = tableUsers.putIfAbsent(folded, user);
    if (other != null) {
      problems.add(user, "its table \"" + table + "\" is also that of " + other + ". " + fix);
    } else if (!existing && (folded.startsWith("tacit_") || folded.startsWith("sqlite_"))) {
      problems.add(
          user,
          "its table would be \""
              + table
              + "\", but names that start with tacit_ or sqlite_ are reserved. Choose another with"
              + " @Table(name = ...), or @Junction(table = ...) for a relation.");
    }
  }

  private void checkJunction(Property toMany, JunctionTable junction) {
    claimTable(
        junction.table(),
        toMany.toString(),
        junction.existing(),
        "Give it another with @Junction(table = ...); or, if these are the two sides of one"
            + " relation, mark one of them @Inverse instead.");
    String owner = fold(junction.owner().name());
    String target = fold(junction.target().name());
    if (owner.equals(target)
        || (junction.position() != null
            && (owner.equals(Names.POSITION) || target.equals(Names.POSITION)))) {
      problems.add(
          toMany,
          "two columns of its junction have one name. Give @Junction an owner and a target that"
              + " differ from each other and from \"position\".");
    }
  }

  private void checkColumns(EntityType type) {
    Map<String, String> users = new HashMap<>();
    Key key = Columns.keyOf(type);
    if (key != null && (key.slot() < 0 || type.parent() != null)) {
      reserve(users, key.column(), "the key");
    }
    reserve(users, type.versionColumn, "Tacit's version counter");
    reserve(users, type.updatedAtColumn, "Tacit's time of change (an Instant updatedAt shows it)");
    reserve(users, type.typeColumn, "Tacit's record of the class");
    for (Property property : type.declared) {
      if (property.column == null || property.kind() == Kind.UPDATED_AT) {
        continue;
      }
      String name = fold(property.column.name());
      String declaration = property.field().getDeclaringClass().getSimpleName();
      String other = users.putIfAbsent(name, declaration + "." + property.name());
      if (other == null && !type.existing && POSTGRES_SYSTEM_COLUMNS.contains(name)) {
        other = "PostgreSQL itself";
      }
      if (other != null && !problems.has(property)) {
        problems.add(
            property,
            "its column \""
                + property.column.name()
                + "\" in table \""
                + type.table
                + "\" is taken by "
                + other
                + ". Rename the field, or choose another column with @Column(name = ...).");
      }
    }
  }

  private static void reserve(Map<String, String> users, @Nullable Column column, String user) {
    if (column != null) {
      users.put(fold(column.name()), user);
    }
  }

  private static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
