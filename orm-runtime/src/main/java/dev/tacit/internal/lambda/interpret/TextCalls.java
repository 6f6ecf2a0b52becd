package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.db.expr.ScalarFunction;
import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.Condition.Operator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The methods of String, and concatenation. */
final class TextCalls {
  private static final Term EMPTY = Term.constant("");

  private TextCalls() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term text = arguments.get(0);
    if (!call.hasReceiver()) {
      return call.name().equals("valueOf") && !call.argumentType(0).isArray()
          ? text(evaluation, text, call.argumentType(0))
          : null;
    } else if (call.name().equals("toLowerCase") || call.name().equals("toUpperCase")) {
      return changeCase(evaluation, call, arguments);
    } else if (arguments.size() == 2) {
      return binary(evaluation, call.name(), text, arguments.get(1));
    }
    return switch (call.name()) {
      case "isEmpty" -> Comparisons.ordered(evaluation, text, Operator.EQ, EMPTY);
      case "isBlank" -> test(ScalarFunction.IS_BLANK, text);
      case "length" -> Arithmetic.call(Integer.class, ScalarFunction.LENGTH, text);
      case "trim" -> Arithmetic.call(String.class, ScalarFunction.TRIM, text);
      case "strip" -> Arithmetic.call(String.class, ScalarFunction.STRIP, text);
      case "hashCode" -> Term.of(Op.HASH, Integer.class, null, text);
      default -> null;
    };
  }

  /** Returns null for a method that has no rule here. */
  static @Nullable Term binary(Evaluation evaluation, String name, Term text, Term argument) {
    if (name.equals("equalsIgnoreCase")) {
      Term present = Logic.not(Paths.isNull(evaluation, argument));
      return present.is(Op.FALSE) || hasNul(evaluation, argument) || hasNul(evaluation, text)
          ? Term.FALSE
          : Logic.and(
              present, Comparisons.ordered(evaluation, fold(text), Operator.EQ, fold(argument)));
    } else if (!Set.of("startsWith", "endsWith", "contains", "concat").contains(name)) {
      return null;
    }
    evaluation.requireNonNull(argument);
    Term part =
        argument.type() == String.class ? argument : text(evaluation, argument, Object.class);
    if (name.equals("concat")) {
      return concat(evaluation, text, part);
    } else if (hasNul(evaluation, part)) {
      return Term.FALSE;
    }
    return switch (name) {
      case "endsWith" -> test(ScalarFunction.ENDS_WITH, text, part);
      case "contains" -> test(ScalarFunction.CONTAINS, text, part);
      default -> startsWith(evaluation, text, part);
    };
  }

  // No stored text has a NUL in it, and none can be bound.
  private static boolean hasNul(Evaluation evaluation, Term text) {
    return text.isKnown()
        && evaluation.tape.test(values -> ((String) values[0]).indexOf(0) >= 0, text);
  }

  // A range, unlike a function, can use the column's index.
  private static Term startsWith(Evaluation evaluation, Term text, Term prefix) {
    if (!prefix.isKnown()) {
      return test(ScalarFunction.STARTS_WITH, text, prefix);
    }
    Term end = evaluation.tape.derive(String.class, values -> rangeEnd((String) values[0]), prefix);
    return Logic.and(
        Comparisons.ordered(evaluation, text, Operator.GE, prefix),
        evaluation.tape.isNull(end)
            ? Term.TRUE
            : Comparisons.ordered(evaluation, text, Operator.LT, end));
  }

  /** Returns the first text, by code point, above all that have a prefix; null if there is none. */
  private static @Nullable String rangeEnd(String prefix) {
    for (int end = prefix.length(); end > 0; ) {
      int last = prefix.codePointBefore(end);
      end -= Character.charCount(last);
      if (last < Character.MAX_CODE_POINT) {
        int next = last + 1 == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : last + 1;
        return prefix.substring(0, end).concat(Character.toString(next));
      }
    }
    return null;
  }

  private static Term changeCase(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term locale =
        arguments.size() == 2
            ? arguments.get(1)
            : evaluation.tape.compute(Locale.class, values -> Locale.getDefault());
    evaluation.requireNonNull(locale);
    if (!locale.isKnown()
        || evaluation.tape.test(values -> hasOwnCasing((Locale) values[0]), locale)) {
      throw new Untranslatable(
          "calls "
              + call
              + " in a locale that may have its own rules: Turkish, Azeri or Lithuanian",
          "Pass Locale.ROOT.");
    }
    boolean lower = call.name().equals("toLowerCase");
    return Arithmetic.call(
        String.class, lower ? ScalarFunction.LOWER : ScalarFunction.UPPER, arguments.get(0));
  }

  private static boolean hasOwnCasing(Locale locale) {
    String language = locale.getLanguage();
    return language.equals("tr") || language.equals("az") || language.equals("lt");
  }

  private static Term fold(Term text) {
    return Arithmetic.call(String.class, ScalarFunction.FOLD_CASE, text);
  }

  private static Term test(ScalarFunction function, Term... arguments) {
    Term result = Arithmetic.call(Boolean.class, function, arguments);
    return result.is(Op.NOTHING) ? Term.FALSE : Term.condition(Op.IS_TRUE, null, result);
  }

  /** Joins two texts that are not null. */
  static Term concat(Evaluation evaluation, Term left, Term right) {
    if (left.equals(EMPTY) || right.equals(EMPTY)) {
      return left.equals(EMPTY) ? right : left;
    }
    return left.isKnown() && right.isKnown()
        ? evaluation.tape.derive(
            String.class, values -> ((String) values[0]).concat((String) values[1]), left, right)
        : Arithmetic.call(String.class, ScalarFunction.CONCAT, left, right);
  }

  /** Returns {@code String.valueOf} for a value of a declared type. */
  static Term text(Evaluation evaluation, Term value, Class<?> declared) {
    if (declared.isPrimitive()) {
      return text(evaluation, Conversions.box(evaluation, value, declared), Object.class);
    } else if (value.is(Op.CHOICE) || value.is(Op.NOTHING)) {
      return evaluation.split(value, chosen -> text(evaluation, chosen, declared));
    } else if (value.isKnown()) {
      return Types.isLiteral(value.value()) && value.is(Op.CONSTANT)
          ? Term.constant(String.valueOf(value.value()))
          : evaluation.tape.compute(String.class, values -> String.valueOf(values[0]), value);
    }
    Term text = ofValue(evaluation, value);
    if (text == null) {
      throw new Untranslatable(
          "turns " + Members.withArticle(value.type()) + " into text, which SQL spells differently",
          "Select the value itself, and format it in Java.");
    }
    return Choices.of(Paths.isNull(evaluation, value), Term.constant("null"), text);
  }

  /** Returns the toString of a value of the row; null if SQL cannot spell it as Java does. */
  static @Nullable Term ofValue(Evaluation evaluation, Term value) {
    Class<?> type = value.type();
    if (type == String.class || type == Character.class) {
      return type == String.class
          ? value
          : Arithmetic.call(String.class, ScalarFunction.TO_TEXT, value);
    } else if (type == Boolean.class) {
      return Choices.of(
          Conversions.truth(evaluation, value), Term.constant("true"), Term.constant("false"));
    } else if (type.isEnum()) {
      return text(evaluation, Hierarchies.constants(value), Object.class);
    } else if (type == UUID.class) {
      return Arithmetic.call(String.class, ScalarFunction.UUID_TEXT, value);
    }
    return Types.isWhole(type)
        ? Arithmetic.call(
            String.class, ScalarFunction.TO_TEXT, Conversions.to(evaluation, value, long.class))
        : null;
  }
}
