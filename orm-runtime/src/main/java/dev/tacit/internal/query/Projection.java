package dev.tacit.internal.query;

import dev.tacit.OrmException;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.query.sql.Output;
import dev.tacit.internal.query.tree.Selection;
import dev.tacit.internal.value.ValueType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@code select}: reads the chosen columns, and then builds a result from each row. */
final class Projection implements RowsReader<List<@Nullable Object[]>> {
  private final String subject;
  private final List<Output> outputs;
  private final @Nullable RowShape[] shapes;

  private Projection(Loader loader, String subject, List<Output> outputs) {
    this.subject = subject;
    this.outputs = outputs;
    this.shapes = new RowShape[outputs.size()];
    for (int i = 0; i < shapes.length; i++) {
      shapes[i] = outputs.get(i) instanceof Output.Row row ? loader.shape(row.type()) : null;
    }
  }

  static List<@Nullable Object> run(Queries queries, QuerySpec spec, Selection selection) {
    Run run = Run.projection(queries, spec, selection.columns());
    List<@Nullable Object[]> rows =
        run.read(new Projection(queries.loader, spec.type().name(), run.plan.outputs()));
    List<@Nullable Object> results = new ArrayList<>(rows.size());
    for (@Nullable Object[] row : rows) {
      results.add(selection.builder().apply(row));
    }
    return results;
  }

  @Override
  public List<@Nullable Object[]> read(ResultSet result, Rows rows) throws SQLException {
    List<@Nullable Object[]> all = new ArrayList<>();
    while (result.next()) {
      @Nullable Object[] values = new Object[shapes.length];
      int column = 1;
      for (int i = 0; i < values.length; i++) {
        RowShape shape = shapes[i];
        values[i] = shape == null ? value(result, column, i) : rows.entity(shape, result, column);
        column += shape == null ? 1 : shape.width();
      }
      all.add(values);
    }
    return all;
  }

  private @Nullable Object value(ResultSet result, int column, int output) throws SQLException {
    ValueType type = ((Output.Value) outputs.get(output)).type();
    try {
      Object stored = type.form().read(result, column);
      return stored == null ? null : type.fromStored(stored);
    } catch (ValueException e) {
      throw new OrmException(
          "Cannot read value "
              + (output + 1)
              + " of a select(...) on "
              + subject
              + " as "
              + type.javaType().getSimpleName()
              + ": "
              + e.getMessage(),
          e);
    }
  }
}
