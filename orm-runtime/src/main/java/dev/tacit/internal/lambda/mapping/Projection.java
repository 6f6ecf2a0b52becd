package dev.tacit.internal.lambda.mapping;

import dev.tacit.QueryException;
import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Slots;
import dev.tacit.internal.lambda.term.Step;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.ExprType;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The columns that a {@code select} fetches, and how it makes a result of them. */
public final class Projection {
  private interface Part {
    @Nullable Object build(@Nullable Object[] row, @Nullable Object[] known);
  }

  private final List<Expr> columns;
  private final Slots known;
  private final Part result;

  /** Takes what the lambda returns, and the condition that it does not throw. */
  public Projection(TreeMapper mapper, Term value, Term completes) {
    Planner planner = new Planner(mapper);
    Term elsewhere = Failures.partsAbout(completes, value, false);
    result = planner.guarded(elsewhere, planner.part(value, completes));
    if (planner.columns.isEmpty()) {
      planner.column(Term.TRUE);
    }
    columns = List.copyOf(planner.columns);
    known = new Slots(planner.known);
  }

  public List<Expr> columns() {
    return columns;
  }

  /** Returns the values of a call that go into results without passing through the database. */
  public @Nullable Object[] known(@Nullable Object[] values) {
    return known.read(values);
  }

  public @Nullable Object build(@Nullable Object[] row, @Nullable Object[] known) {
    return result.build(row, known);
  }

  /** The parts refer to none of this, so that a cached projection keeps no value of a call. */
  private static final class Planner {
    private final TreeMapper mapper;
    private final List<Expr> columns = new ArrayList<>();
    private final List<Term> known = new ArrayList<>();

    Planner(TreeMapper mapper) {
      this.mapper = mapper;
    }

    Part part(Term value, Term completes) {
      if (value.isKnown() || value.is(Op.NOTHING)) {
        int index = known.size();
        known.add(value.isKnown() ? value : Term.NULL);
        return (row, values) -> values[index];
      } else if (value.is(Op.CONSTRUCTED)) {
        Part[] arguments = new Part[value.arguments().size()];
        for (int i = 0; i < arguments.length; i++) {
          arguments[i] = part(value.argument(i), completes);
        }
        return construction(value.detail(Constructor.class), arguments);
      } else if (value.is(Op.OPTIONAL)) {
        Part content = part(value.argument(0), Term.TRUE);
        return guarded(
            Failures.partsAbout(completes, value, true),
            (row, values) -> Optional.ofNullable(content.build(row, values)));
      } else if (value.is(Op.CHOICE) && !isScalar(value)) {
        Term test = value.argument(0);
        Part chosen =
            choice(
                column(test),
                part(value.argument(1), completes),
                part(value.argument(2), completes));
        return guarded(Failures.partsAbout(completes, test, true), chosen);
      } else if (value.stored() instanceof ExprType.Relation) {
        throw new Untranslatable(
            "selects a whole relation", "Use with(\"path\") and list(), or query the other class.");
      }
      Term nullable = Failures.nullUnless(Failures.partsAbout(completes, value, true), value);
      return nullable.is(Op.CHOICE) && !isScalar(nullable)
          ? guarded(nullable.argument(0), column(nullable.argument(1)))
          : column(nullable);
    }

    // Known values are chosen in Java, since they need not be storable.
    private static boolean isScalar(Term choice) {
      Class<?> type = choice.type();
      return (Types.isBox(type) || type == String.class || !Choices.needsSplitting(choice))
          && type != Void.class;
    }

    Part column(Term value) {
      int index = columns.size();
      columns.add(mapper.value(value));
      return (row, values) -> row[index];
    }

    Part guarded(Term condition, Part part) {
      return condition.is(Op.TRUE) ? part : choice(column(condition), part, (row, values) -> null);
    }
  }

  private static Part choice(Part test, Part then, Part otherwise) {
    return (row, known) ->
        (Boolean.TRUE.equals(test.build(row, known)) ? then : otherwise).build(row, known);
  }

  private static Part construction(Constructor<?> constructor, Part[] parts) {
    Class<?>[] types = constructor.getParameterTypes();
    return (row, known) -> {
      @Nullable Object[] arguments = new Object[parts.length];
      for (int i = 0; i < parts.length; i++) {
        arguments[i] = parts[i].build(row, known);
        if (arguments[i] == null && types[i].isPrimitive()) {
          throw nullForPrimitive(constructor, i);
        }
      }
      try {
        return constructor.newInstance(arguments);
      } catch (InvocationTargetException e) {
        throw Step.unchecked(e);
      } catch (ReflectiveOperationException e) {
        throw new QueryException("Cannot call " + constructor + " for a selected row", e);
      }
    };
  }

  private static QueryException nullForPrimitive(Constructor<?> constructor, int index) {
    Class<?> type = constructor.getParameterTypes()[index];
    return new QueryException(
        "A selected row has no value for argument "
            + (index + 1)
            + " of new "
            + Members.describe(constructor.getDeclaringClass())
            + ", which is a primitive "
            + type
            + ". Declare it as "
            + Types.boxed(type).getSimpleName()
            + ", or leave such rows out with where.");
  }
}
