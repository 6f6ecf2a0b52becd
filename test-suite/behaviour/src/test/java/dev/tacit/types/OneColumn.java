package dev.tacit.types;

import dev.tacit.internal.db.Column;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.DatabaseSettings;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.RowWriter;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.value.ValueType;
import dev.tacit.internal.value.ValueTypes;
import dev.tacit.internal.value.ValueTypes.Role;
import dev.tacit.testing.TestDatabase;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;

/**
 * A table of a key and one value, for trying hundreds of pairs of Java type and column without an
 * entity class for each. It all happens in one transaction, so that it is quick.
 */
final class OneColumn {
  private static final String VALUE = "t.\"v\"";

  final ValueTypes types;
  final SqlConnection connection;
  private final ColumnForm keyForm;
  private ValueType type;
  private long lastKey;

  OneColumn(TestDatabase db) {
    Database database =
        db.closeAfterTest(Database.open(new DatabaseSettings(db.url(), null, null, null, null)));
    types = new ValueTypes(database.dialect(), List.of());
    connection = db.closeAfterTest(database.begin(false));
    keyForm = ColumnForm.int64(database.dialect());
    if (db.isPostgres()) {
      connection.execute("set local timezone = 'Asia/Kathmandu'");
    }
  }

  /** Starts again with a column as Tacit makes it, and with rows written by hand. */
  OneColumn own(Type javaType, Role role, String... literals) {
    type = types.of(javaType, role, null);
    create(type.form().sqlType() + type.form().collation(), literals);
    if (role != Role.PLAIN) {
      connection.execute("create index t_v on t (" + type.form().indexed("\"v\"") + ")");
    }
    return this;
  }

  /** Starts again with a column and rows that someone else made. */
  OneColumn existing(Type javaType, String sqlType, String... literals) {
    return existing(javaType, Role.PLAIN, sqlType, literals);
  }

  OneColumn existing(Type javaType, Role role, String sqlType, String... literals) {
    create(sqlType, literals);
    var origin = new DeclaredColumn.Existing("t", "v", sql -> raw(new Sql(sql)));
    type =
        types.of(
            javaType, role, new DeclaredColumn(sqlType.replace(" collate nocase", ""), origin));
    return this;
  }

  private void create(String definition, String... literals) {
    connection.execute("drop table if exists t");
    connection.execute("create table t (id bigint primary key, v " + definition + ")");
    lastKey = 0;
    for (String literal : literals) {
      addByHand(literal);
    }
  }

  ValueType type() {
    return type;
  }

  OneColumn addByHand(String literal) {
    connection.execute("insert into t values (" + ++lastKey + ", " + literal + ")");
    return this;
  }

  /** Inserts values in one call, as a flush does. */
  void insert(List<?> values) {
    List<Object[]> rows = new ArrayList<>();
    for (Object value : values) {
      rows.add(new Object[] {++lastKey, stored(value)});
    }
    writer().insert(connection, "t", List.of(key(), value()), rows, false);
  }

  /** Replaces the values of the first rows, each only if it still has the old one. */
  int replace(List<?> old, List<?> values) {
    List<Object[]> rows = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      Object before = old.get(i) == null ? null : type.toStored(old.get(i));
      rows.add(new Object[] {stored(values.get(i)), i + 1L, before});
    }
    return values.size()
        - writer()
            .update(connection, "t", List.of(value()), null, List.of(key(), value()), rows)
            .cardinality();
  }

  /** Inserts a value, and returns it as the database's own text. */
  String written(Object value) {
    insert(List.of(value));
    return (String) raw(new Sql("select cast(v as text) from t where id = " + lastKey)).get(0);
  }

  List<Object> values() {
    return select(new Sql("select v from t order by id"), type);
  }

  List<Object> sorted() {
    String order = type.form().comparable(VALUE);
    return select(new Sql("select v from t where v is not null order by " + order + ", id"), type);
  }

  List<Object> equalTo(Object value) {
    return select(comparison("", "=", value), type);
  }

  List<Object> lessThan(Object value) {
    return select(comparison("", "<", value), type);
  }

  List<Object> in(List<?> values) {
    List<Object> stored = values.stream().map(type::toParameter).toList();
    Sql sql = new Sql("select v from t where ").in(VALUE, type.form(), stored);
    return select(sql.append(" order by id"), type);
  }

  /** Returns the values after {@code standardized}, read by the standard form. */
  List<Object> standardized() {
    Sql sql = new Sql("select " + type.form().standardized(VALUE) + " from t order by id");
    return select(sql, types.of(type.javaType()));
  }

  Sql comparison(String prefix, String operator, Object value) {
    ColumnForm form = type.form();
    boolean equality = operator.equals("=");
    String left = equality ? form.equatable(VALUE) : form.comparable(VALUE);
    String right =
        equality ? form.equatable(form.placeholder()) : form.comparable(form.placeholder());
    return Sql.prepared(
        prefix
            + "select v from t where "
            + left
            + " "
            + operator
            + " "
            + right
            + " order by id + 0",
        new ColumnForm[] {form},
        new Object[] {type.toParameter(value)});
  }

  List<Object> select(Sql sql, ValueType as) {
    return connection.query(
        sql,
        rows -> {
          List<Object> values = new ArrayList<>();
          while (rows.next()) {
            Object stored = as.form().read(rows, 1);
            values.add(stored == null ? null : as.fromStored(stored));
          }
          return values;
        });
  }

  /** Returns the last column of each row. */
  List<Object> raw(Sql sql) {
    return connection.query(
        sql,
        rows -> {
          List<Object> values = new ArrayList<>();
          while (rows.next()) {
            values.add(rows.getObject(rows.getMetaData().getColumnCount()));
          }
          return values;
        });
  }

  private Object stored(Object value) {
    return value == null ? null : type.toStored(type.accept(value));
  }

  private RowWriter writer() {
    return RowWriter.of(connection.dialect());
  }

  private Column key() {
    return new Column("id", keyForm);
  }

  private Column value() {
    return new Column("v", type.form());
  }
}
