package dev.tacit.internal.query.sql;

import static dev.tacit.internal.query.sql.Compilation.ROOT_ALIAS;

import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.query.sql.Select.Form;
import dev.tacit.internal.query.sql.Select.SortKey;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.query.tree.JsonPaths;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Compiles one {@link Select}. */
public final class SelectWriter {
  private final Select select;
  private final RowColumns rows;
  private final Compilation statement;
  private final Expr key;
  private final List<Output> outputs = new ArrayList<>();

  private SelectWriter(Model model, RowColumns rows, Select select) {
    this.select = select;
    this.rows = rows;
    boolean byKey = select.form() == Form.KEY_RANGE || select.form() == Form.KEY_LIST;
    this.statement = new Compilation(model, select.type(), byKey);
    this.key = new Expr.Key(new Expr.Root(select.type()));
  }

  public static Plan compile(Model model, RowColumns rows, Select select) {
    return new SelectWriter(model, rows, select).write();
  }

  /** Returns true if an expression is the queried object or its key. */
  public static boolean isRootKey(Expr value) {
    return value instanceof Expr.Root
        || (value instanceof Expr.Key key && key.entity() instanceof Expr.Root)
        || (value instanceof Expr.Field field
            && field.entity() instanceof Expr.Root
            && field.property().kind() == Property.Kind.KEY);
  }

  private Plan write() {
    Form form = select.form();
    String columns = columns();
    String where = where();
    boolean ordered = form != Form.COUNT && form != Form.ANY && form != Form.KEY_LIST;
    String order = ordered ? orderBy() : "";
    String window = window();
    // Only now does the from clause have all its joins.
    String rest = " from " + statement.root.scope.from + where + order + window;
    String text = "select " + columns + rest;
    if (form == Form.COUNT) {
      text = "select count(*)" + (window.isEmpty() ? rest : " from (" + text + ") page");
    }
    return statement.parameters.finish(text, statement.tables.reads(), outputs);
  }

  /** Starts the from clause, and returns the select list. */
  private String columns() {
    EntityType type = select.type();
    Source root = statement.root;
    Form form = select.form();
    if (form == Form.ENTITIES || form == Form.KEY_RANGE || form == Form.KEY_LIST) {
      root.scope.from.append(rows.from(type, ROOT_ALIAS));
      for (EntityType holder : tablesOf(type)) {
        root.aliases.put(holder, rows.tableAlias(type, ROOT_ALIAS, holder));
      }
      return rows.columns(type, ROOT_ALIAS);
    }
    root.scope.from.append(statement.tables.table(type, ROOT_ALIAS));
    return form == Form.PROJECTION ? projection() : form == Form.KEYS ? root.key : "1";
  }

  private String projection() {
    statement.clause = Select.COLUMNS;
    List<String> columns = new ArrayList<>();
    for (Expr value : Objects.requireNonNull(select.columns()).tree()) {
      if (value.type() instanceof ExprType.Row row) {
        columns.add(wholeRow(statement.values.source(value), row.entity()));
        outputs.add(new Output.Row(row.entity()));
      } else {
        Operand operand = statement.values.operand(value);
        columns.add(operand.sql());
        outputs.add(new Output.Value(operand.type()));
      }
    }
    return columns.isEmpty() ? "1" : String.join(", ", columns);
  }

  /** Joins each table by itself: SQLite would copy the whole of a parenthesised join. */
  private String wholeRow(Source source, EntityType type) {
    String alias = statement.tables.newAlias();
    for (EntityType holder : tablesOf(type)) {
      statement.tables.join(source, holder, rows.tableAlias(type, alias, holder));
    }
    return rows.columns(type, alias);
  }

  private static List<EntityType> tablesOf(EntityType type) {
    List<EntityType> holders = new ArrayList<>(type.chain());
    holders.addAll(type.descendants());
    return holders;
  }

  private String where() {
    List<String> conditions = new ArrayList<>();
    statement.clause = Select.WINDOW;
    if (select.form() == Form.KEY_RANGE) {
      boolean down = !select.order().isEmpty() && select.order().get(0).descending();
      conditions.add(keyBound(down ? Operator.LT : Operator.GT, 0));
      conditions.add(keyBound(down ? Operator.GE : Operator.LE, 1));
    } else if (select.form() == Form.KEY_LIST) {
      conditions.add(statement.conditions.write(new Condition.In(key, 0)));
    }
    statement.clause = 0;
    for (Bound<Condition> filter : select.filters()) {
      if (filter.tree() != Condition.Fixed.TRUE) {
        conditions.add(statement.conditions.write(filter.tree()));
      }
      statement.clause++;
    }
    return conditions.isEmpty() ? "" : " where " + ConditionWriter.join(conditions, " and ");
  }

  private String keyBound(Operator operator, int slot) {
    Expr bound = new Expr.Param(slot, key.type());
    return statement.conditions.write(new Condition.Compare(key, operator, bound));
  }

  private String orderBy() {
    List<String> terms = new ArrayList<>();
    statement.clause = select.filters().size();
    for (SortKey sortKey : select.order()) {
      Expr value = sortKey.key().tree();
      if (JsonPaths.shapeOf(value) instanceof JsonShape.Untyped) {
        for (Class<?> kind : List.of(Double.class, String.class, Boolean.class)) {
          Expr narrowed = new Expr.Narrow(value, ExprType.of(statement.standard(kind)));
          terms.add(term(narrowed, sortKey.descending()));
        }
      } else if (!(value instanceof Expr.Null)) {
        terms.add(term(value, sortKey.descending()));
      }
      if (isRootKey(value)) {
        return " order by " + String.join(", ", terms);
      }
      statement.clause++;
    }
    terms.add(term(key, false));
    return " order by " + String.join(", ", terms);
  }

  private String term(Expr value, boolean descending) {
    String term = statement.values.operand(value).comparable() + (descending ? " desc" : "");
    return mayBeNull(value) ? term + (descending ? " nulls first" : " nulls last") : term;
  }

  private static boolean mayBeNull(Expr value) {
    if (value instanceof Expr.Field field && field.entity() instanceof Expr.Root root) {
      Property property = field.property();
      return property.kind() != Property.Kind.KEY
          && (property.nullable()
              || property.kind() == Property.Kind.INVERSE
              || property.owner().existing()
              || !root.entity().isA(property.owner()));
    }
    return !isRootKey(value);
  }

  /** The limit is no parameter: both databases would plan the statement anew for each run. */
  private String window() {
    boolean limited = select.limit() != Select.NO_LIMIT;
    if (!select.hasOffset()) {
      return limited ? " limit " + select.limit() : "";
    }
    statement.clause = Select.WINDOW;
    Expr offset = new Expr.Param(0, ExprType.of(statement.standard(Long.class)));
    return " limit "
        + (limited ? Long.toString(select.limit()) : statement.sql.noLimit())
        + " offset "
        + statement.values.standard(offset);
  }
}
