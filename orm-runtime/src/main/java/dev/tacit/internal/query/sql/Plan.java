package dev.tacit.internal.query.sql;

import dev.tacit.QueryException;
import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.Sql;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.model.Footprint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled statement. It is immutable and holds no arguments. */
public final class Plan {
  private final String text;
  private final Binding[] bindings;
  private final ColumnForm[] forms;
  private final Footprint reads;
  private final List<Output> outputs;

  Plan(String text, List<Binding> bindings, Footprint reads, List<Output> outputs) {
    this.text = text;
    this.bindings = bindings.toArray(new Binding[0]);
    this.forms = new ColumnForm[this.bindings.length];
    for (int i = 0; i < forms.length; i++) {
      forms[i] = this.bindings[i].form();
    }
    this.reads = reads;
    this.outputs = outputs;
  }

  public String text() {
    return text;
  }

  public Footprint reads() {
    return reads;
  }

  /** Returns what a projection selects, in order. */
  public List<Output> outputs() {
    return outputs;
  }

  public Sql bind(Arguments arguments) {
    @Nullable Object[] stored = new Object[bindings.length];
    for (int i = 0; i < stored.length; i++) {
      try {
        stored[i] = bindings[i].stored(arguments);
      } catch (ValueException e) {
        String type = bindings[i].type().javaType().getSimpleName();
        throw new QueryException(
            "Cannot use a value of type " + type + " in a query: " + e.getMessage(), e);
      }
    }
    return Sql.prepared(text, forms, stored);
  }
}
