package dev.tacit.internal.lambda;

import dev.tacit.Entity;
import dev.tacit.QueryFunction;
import dev.tacit.QueryPredicate;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.interpret.Evaluation;
import dev.tacit.internal.lambda.interpret.Outcome;
import dev.tacit.internal.lambda.mapping.Projection;
import dev.tacit.internal.lambda.mapping.TreeMapper;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Tape;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Model;
import dev.tacit.internal.query.LambdaTranslator;
import dev.tacit.internal.query.tree.Bound;
import dev.tacit.internal.query.tree.Condition;
import dev.tacit.internal.query.tree.Expr;
import dev.tacit.internal.query.tree.Selection;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Translates lambdas from their bytecode. After a lambda's first call, later ones only compute its
 * row-independent parts, and get the same tree with new arguments. Thread-safe.
 */
public final class BytecodeTranslator implements LambdaTranslator {
  private enum Use {
    CONDITION,
    SORT_KEY,
    SELECTION
  }

  @SuppressWarnings("ArrayRecordComponent")
  private record Translated(Translation translation, @Nullable Object[] values, boolean shared) {
    <T> Bound<T> bind(T tree) {
      return new Bound<>(tree, translation.arguments().read(values), shared);
    }
  }

  private final Model model;
  private final ObjIntConsumer<Entity> beforeRead;
  private final VariantCache conditions = new VariantCache();
  private final VariantCache sortKeys = new VariantCache();
  private final VariantCache selections = new VariantCache();

  /** Takes what loads a captured entity's field, given its slot, as a read in woven code would. */
  public BytecodeTranslator(Model model, ObjIntConsumer<Entity> beforeRead) {
    this.model = model;
    this.beforeRead = beforeRead;
  }

  @Override
  public Bound<Condition> condition(EntityType root, QueryPredicate<?> lambda) {
    Translated translated = translate(Use.CONDITION, conditions, root, lambda);
    return translated.bind((Condition) translated.translation().result());
  }

  @Override
  public Bound<Expr> sortKey(EntityType root, QueryFunction<?, ?> lambda) {
    Translated translated = translate(Use.SORT_KEY, sortKeys, root, lambda);
    return translated.bind((Expr) translated.translation().result());
  }

  @Override
  public Selection selection(EntityType root, QueryFunction<?, ?> lambda) {
    Translated translated = translate(Use.SELECTION, selections, root, lambda);
    Projection projection = (Projection) translated.translation().result();
    @Nullable Object[] known = projection.known(translated.values());
    return new Selection(
        translated.bind(projection.columns()), row -> projection.build(row, known));
  }

  private Translated translate(Use use, VariantCache cache, EntityType root, Object lambda) {
    Variants variants = cache.of(lambda.getClass(), root);
    Variants.Call call = variants.replay(lambda);
    if (call.translation != null) {
      return new Translated(call.translation, call.values, true);
    }
    Tape tape = new Tape(call.values, call.filled);
    Translation translation;
    try {
      translation = analyse(use, root, tape);
    } catch (Untranslatable e) {
      throw e.toQueryException();
    }
    boolean kept =
        VariantCache.canKeep(tape, lambda.getClass(), root) && variants.add(tape, translation);
    return new Translated(translation, tape.values(), kept);
  }

  private Translation analyse(Use use, EntityType root, Tape tape) {
    Evaluation evaluation = new Evaluation(model, tape, beforeRead);
    Outcome outcome = use == Use.CONDITION ? evaluation.test(root) : evaluation.apply(root);
    TreeMapper mapper = new TreeMapper(model, tape);
    Object result =
        switch (use) {
          case CONDITION -> mapper.condition(Logic.and(outcome.completes(), outcome.value()));
          case SORT_KEY -> mapper.sortKey(outcome.value(), outcome.completes());
          case SELECTION -> new Projection(mapper, outcome.value(), outcome.completes());
        };
    return new Translation(result, mapper.arguments());
  }
}
