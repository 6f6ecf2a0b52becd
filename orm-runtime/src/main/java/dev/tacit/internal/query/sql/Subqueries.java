package dev.tacit.internal.query.sql;

import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.query.tree.Variable;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes the subqueries of one statement, and knows which variables are in scope. */
final class Subqueries {

  /**
   * A variable that is in scope.
   *
   * @param link null for a JSON collection
   * @param owner the key of a relation's owner, or the alias of a JSON table
   */
  private record Range(Variable variable, Scope scope, Tables.@Nullable Link link, String owner) {}

  private final Compilation statement;
  private final Source root;

  /** Outermost first. */
  private final List<Range> open = new ArrayList<>();

  Subqueries(Compilation statement, Source root) {
    this.statement = statement;
    this.root = root;
  }

  Scope scope() {
    return open.isEmpty() ? root.scope : open.get(open.size() - 1).scope();
  }

  /** Returns the entity that the root or a variable stands for. */
  Source source(Expr rootOrVariable) {
    if (rootOrVariable instanceof Variable variable) {
      return Objects.requireNonNull(range(variable).link()).element();
    }
    use(root.scope);
    return root;
  }

  String jsonAlias(Variable variable) {
    return range(variable).owner();
  }

  /**
   * Writes {@code exists}, or an equivalent that lets the database start at the subquery's index.
   *
   * @param mayBeUnknown whether SQL's unknown may stand for false
   */
  String exists(Condition.Exists exists, boolean mayBeUnknown) {
    Range range = enter(exists.variable(), false);
    String filter = filter(exists.condition());
    Tables.Link link = range.link();
    boolean independent = range.scope().outermostUsed == range.scope().level;
    if (mayBeUnknown
        && link != null
        && independent
        && statement.startsAtSubqueries()
        && !exists.variable().padded()
        && IndexedConditions.narrowByIndex(exists.condition())) {
      open.remove(open.size() - 1);
      String rows = range.scope().from + " where " + filter + link.filter();
      String test = range.owner() + " in (select " + link.ownerKey() + " from " + rows + ")";
      return statement.startingAt(range.owner(), test);
    }
    return "exists (select 1" + leave(range, filter) + ")";
  }

  String count(Expr.Count count) {
    Range range = enter(count.variable(), true);
    return "(select count(*)" + leave(range, filter(count.filter())) + ")";
  }

  String sum(Expr.Sum sum) {
    Range range = enter(sum.variable(), true);
    String value = statement.values.standard(sum.value());
    // Directly inside sum(), a value with only outer columns would aggregate the outer query.
    return "(select cast(coalesce(sum(s.v), 0) as bigint) from (select "
        + value
        + " as v"
        + leave(range, filter(sum.filter()))
        + ") s)";
  }

  String precedes(Condition.Precedes precedes) {
    return position(precedes.first()) + " < " + position(precedes.second());
  }

  private String position(Variable variable) {
    Range range = range(variable);
    Tables.Link link = range.link();
    return link == null
        ? statement.sql.jsonTablePosition(range.owner())
        : "(" + String.join(", ", link.order()) + ")";
  }

  private String filter(Condition condition) {
    return condition == Condition.Fixed.TRUE ? "" : statement.conditions.write(condition);
  }

  private Range enter(Variable variable, boolean counted) {
    Scope scope = new Scope(open.size() + 1);
    Expr collection = variable.collection();
    Range range;
    String table;
    if (collection.type() instanceof ExprType.Relation relation) {
      Property property = relation.property();
      Source owner = statement.values.source(((Expr.Field) collection).entity());
      Tables.Link link = statement.tables.link(property, scope, counted);
      range = new Range(variable, scope, link, statement.tables.keyAs(owner, property.owner()));
      table = link.table();
    } else {
      range = new Range(variable, scope, null, statement.tables.newAlias());
      boolean map = JsonPaths.shapeOf(collection) instanceof JsonShape.MapOf;
      table = statement.sql.jsonTable(statement.values.json(collection), map, range.owner());
    }
    if (variable.padded()) {
      String on = range.link() == null ? "true" : belongsToOwner(range);
      String one = statement.tables.newAlias();
      table = "(select 1) " + one + " left join " + table + " on " + on;
    }
    scope.from.append(table);
    open.add(range);
    return range;
  }

  /** Ends a range, and returns its {@code from} and {@code where} clauses. */
  private String leave(Range range, String filter) {
    open.remove(open.size() - 1);
    String link = range.variable().padded() ? "" : belongsToOwner(range);
    String where = link.isEmpty() || filter.isEmpty() ? link + filter : link + " and " + filter;
    return " from " + range.scope().from + (where.isEmpty() ? "" : " where " + where);
  }

  private static String belongsToOwner(Range range) {
    Tables.Link link = range.link();
    return link == null ? "" : link.ownerKey() + " = " + range.owner() + link.filter();
  }

  private Range range(Variable variable) {
    for (int i = open.size() - 1; i >= 0; i--) {
      Range range = open.get(i);
      if (range.variable().equals(variable)) {
        use(range.scope());
        return range;
      }
    }
    throw new IllegalStateException("A variable is used outside the node that ranges over it");
  }

  private void use(Scope used) {
    for (Range range : open) {
      range.scope().outermostUsed = Math.min(range.scope().outermostUsed, used.level);
    }
  }
}
