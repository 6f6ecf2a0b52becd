package dev.tacit.internal.query.sql;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.model.JunctionTable;
import dev.tacit.internal.model.Property;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Joins the tables of one statement, and keeps note of what it reads. */
final class Tables {

  /**
   * The rows that hold the other side of a relation.
   *
   * @param table the table with its alias
   * @param ownerKey the column that refers to the relation's owner
   * @param filter a further condition with its leading "and", or ""
   * @param order what a loaded collection is sorted by
   */
  record Link(String table, String ownerKey, String filter, Source element, List<String> order) {}

  private final Dialect dialect;
  private final Map<String, String> joinKeys = new HashMap<>();
  private Footprint reads = Footprint.NONE;
  private int aliases;

  Tables(Dialect dialect) {
    this.dialect = dialect;
  }

  Footprint reads() {
    return reads;
  }

  void readsAnything() {
    reads = Footprint.ALL;
  }

  String newAlias() {
    return "t" + aliases++;
  }

  /** Returns the entities of a type, whose own table has this alias. */
  Source root(EntityType type, Scope scope, String alias) {
    Source source = source(type, scope, column(alias, type.key().column()));
    source.aliases.put(type, alias);
    return source;
  }

  /** Returns the entity that has this key. */
  Source source(EntityType type, Scope scope, String key) {
    reads = reads.with(type);
    return new Source(type, scope, key, type.key().valueType());
  }

  String table(EntityType type, String alias) {
    return dialect.quote(type.table()) + " " + alias;
  }

  /** Returns a column of the table of {@code holder}, which may be a subtype of the source's. */
  String column(Source source, EntityType holder, Column column) {
    String alias = source.aliases.get(holder);
    if (alias == null) {
      alias = newAlias();
      join(source, holder, alias);
    }
    return column(alias, column);
  }

  void join(Source source, EntityType holder, String alias) {
    source.aliases.putIfAbsent(holder, alias);
    leftJoin(source.scope, table(holder, alias), column(alias, holder.key().column()), source.key);
  }

  /** Returns the key of a source where it is of this type, and else null. */
  String keyAs(Source source, EntityType type) {
    return source.type.isA(type) ? source.key : column(source, type, type.key().column());
  }

  /** Follows a to-one or the inverse of a one-to-one. */
  Source follow(Source owner, Property property) {
    Source target = owner.targets.get(property);
    if (target == null) {
      if (property.kind() == Property.Kind.TO_ONE) {
        // Even with no join: deleting the target changes this column.
        reads = reads.with(property.target());
        String key = column(owner, property.owner(), property.column());
        target = new Source(property.target(), owner.scope, key, property.valueType());
      } else {
        Link link = link(property, owner.scope, false);
        leftJoin(owner.scope, link.table(), link.ownerKey(), keyAs(owner, property.owner()));
        owner.scope.from.append(link.filter());
        target = link.element();
      }
      owner.targets.put(property, target);
    }
    return target;
  }

  /**
   * Describes a to-many or an inverse, for the caller to put into a scope.
   *
   * @param counted whether it matters how often each element comes
   */
  Link link(Property relation, Scope scope, boolean counted) {
    boolean inverse = relation.kind() == Property.Kind.INVERSE;
    Property stored = inverse ? relation.inverseOf() : relation;
    EntityType target = relation.target();
    String alias = newAlias();
    List<String> order = new ArrayList<>();
    String table;
    Column ownerKey;
    Column elementKey;
    if (stored.kind() == Property.Kind.TO_ONE) {
      table = table(stored.owner(), alias);
      ownerKey = stored.column();
      elementKey = target.key().column();
    } else {
      JunctionTable junction = stored.junction();
      table = dialect.quote(junction.table()) + " " + alias;
      ownerKey = inverse ? junction.target() : junction.owner();
      elementKey = inverse ? junction.owner() : junction.target();
      Column position = junction.position();
      if (!inverse && position != null) {
        order.add(column(alias, position));
      }
    }
    Source element = source(target, scope, column(alias, elementKey));
    if (stored.kind() == Property.Kind.TO_ONE) {
      element.aliases.put(stored.owner(), alias);
    }
    order.add(elementKey.form().comparable(element.key));
    String filter = inverse && !stored.owner().isA(target) ? onlyOf(target, element.key) : "";
    if (counted && inverse && stored.kind() == Property.Kind.TO_MANY) {
      filter += onlyFirstOccurrence(stored.junction(), alias);
    }
    return new Link(table, column(alias, ownerKey), filter, element, order);
  }

  private String onlyOf(EntityType subtype, String key) {
    String alias = newAlias();
    return " and exists (select 1 from "
        + table(subtype, alias)
        + " where "
        + column(alias, subtype.key().column())
        + " = "
        + key
        + ")";
  }

  /** A List may hold an object twice, but the inverse holds that List's owner once. */
  private String onlyFirstOccurrence(JunctionTable junction, String alias) {
    Column position = junction.position();
    if (position == null) {
      return "";
    }
    String earlier = newAlias();
    return " and not exists (select 1 from "
        + dialect.quote(junction.table())
        + " "
        + earlier
        + " where "
        + both(earlier, " = ", alias, junction.owner())
        + " and "
        + both(earlier, " = ", alias, junction.target())
        + " and "
        + both(earlier, " < ", alias, position)
        + ")";
  }

  private String both(String left, String operator, String right, Column column) {
    return column(left, column) + operator + column(right, column);
  }

  private void leftJoin(Scope scope, String table, String column, String key) {
    scope.from.append(" left join " + table + " on " + column + " = " + key);
    joinKeys.put(aliasOf(column), key);
  }

  /** Returns the key by which a column's table is left-joined, or null if it is not. */
  @Nullable String joinKey(String column) {
    return joinKeys.get(aliasOf(column));
  }

  private static String aliasOf(String column) {
    return column.substring(0, Math.max(0, column.indexOf('.')));
  }

  private String column(String alias, Column column) {
    return alias + "." + dialect.quote(column.name());
  }
}
