package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.query.tree.Condition.Operator;
import dev.tacit.internal.query.tree.ExprType;
import dev.tacit.internal.value.JsonShape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The methods of relations, of JSON collections and maps, and of Arrays. */
final class CollectionCalls {
  private static final List<Class<?>> COPIES =
      List.of(
          ArrayList.class, LinkedHashSet.class, LinkedHashMap.class, HashSet.class, HashMap.class);

  private CollectionCalls() {}

  /** Returns null for a call that has no rule here. */
  static @Nullable Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term collection = arguments.get(0);
    if (call.owner() == Arrays.class) {
      return ofArray(evaluation, call, arguments);
    } else if (!call.hasReceiver()) {
      return view(evaluation, call, arguments);
    } else if (collection.isKnown()) {
      return CapturedCollections.invoke(evaluation, call, arguments);
    }
    boolean keys = collection.is(Op.KEYS);
    Term stored = keys || collection.is(Op.VALUES) ? collection.argument(0) : collection;
    if (elementType(stored) == null) {
      return null;
    }
    Term argument = arguments.get(arguments.size() - 1);
    boolean isMap = collection.type() == Map.class;
    return switch (call.name()) {
      case "size" -> size(stored);
      case "isEmpty" -> Logic.not(exists(element(stored), Term.TRUE));
      case "stream" -> keys ? null : StreamCalls.of(stored);
      case "contains", "containsKey", "containsValue" ->
          keys || call.name().equals("containsKey")
              ? hasKey(evaluation, stored, argument)
              : contains(evaluation, stored, argument);
      case "containsAll" ->
          keys || !argument.isKnown() ? null : containsAll(evaluation, stored, argument);
      case "get" -> isMap ? entry(evaluation, stored, argument) : at(evaluation, stored, argument);
      case "getFirst" -> at(evaluation, stored, Term.constant(0));
      case "getLast" ->
          at(
              evaluation,
              stored,
              Arithmetic.apply(
                  evaluation,
                  Arithmetic.Operator.SUBTRACT,
                  int.class,
                  size(stored),
                  Term.constant(1)));
      case "getOrDefault" ->
          Choices.of(
              hasKey(evaluation, stored, arguments.get(1)),
              entry(evaluation, stored, arguments.get(1)),
              argument);
      case "keySet" -> Term.of(Op.KEYS, call.returnType(), null, stored);
      case "values" -> Term.of(Op.VALUES, call.returnType(), null, stored);
      default -> null;
    };
  }

  /** Sees through the read-only views and the copies that getters return; null for other calls. */
  static @Nullable Term view(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term collection = arguments.get(0);
    if (arguments.size() != 1
        || elementType(collection) == null
        || !Members.isLibrary(call.owner())) {
      return null;
    }
    Class<?> kind = collection.type();
    boolean copyOf = call.name().equals("copyOf") && call.owner() == kind;
    boolean copied =
        call.kind() == MethodRef.Kind.CONSTRUCTOR
            && COPIES.contains(call.owner())
            && kind.isAssignableFrom(call.owner());
    if (!copyOf
        && !copied
        && !(call.owner() == Collections.class && call.name().startsWith("unmodifiable"))) {
      return null;
    }
    evaluation.requireNonNull(collection);
    if (copyOf) {
      Term element = element(collection);
      evaluation.require(Logic.not(exists(element, Paths.isNull(evaluation, element))));
    }
    return collection;
  }

  private static @Nullable Term ofArray(
      Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term array = arguments.get(0);
    if (call.name().equals("equals") && arguments.size() == 2 && array.type() == byte[].class) {
      Term other = arguments.get(1);
      return array.isKnown()
          ? sameBytes(evaluation, other, array)
          : sameBytes(evaluation, array, other);
    } else if (arguments.size() != 1 || elementType(array) == null) {
      return null;
    }
    evaluation.requireNonNull(array);
    return switch (call.name()) {
      case "stream" -> StreamCalls.of(array);
      case "asList" -> Term.of(Op.VALUES, List.class, null, array);
      default -> null;
    };
  }

  private static Term sameBytes(Evaluation evaluation, Term a, Term b) {
    Term aIsNull = Paths.isNull(evaluation, a);
    Term bIsNull = Paths.isNull(evaluation, b);
    if (bIsNull.is(Op.TRUE)) {
      return aIsNull;
    }
    Term equal = Term.condition(Op.COMPARE, Operator.EQ, a, b);
    return Logic.or(
        Logic.and(Logic.not(aIsNull), Logic.not(bIsNull), equal), Logic.and(aIsNull, bIsNull));
  }

  private static @Nullable ExprType elementType(Term collection) {
    return collection.stored() == null ? null : collection.stored().element();
  }

  /** Returns a new variable that ranges over a collection. */
  static Term element(Term collection) {
    ExprType type = elementType(collection);
    if (type == null) {
      throw new Untranslatable("looks into " + Members.withArticle(collection.type()));
    }
    return Term.path(Op.ELEMENT, type, new Object(), collection);
  }

  static Term size(Term collection) {
    return Term.of(Op.COUNT, Integer.class, null, element(collection), Term.TRUE);
  }

  static Term exists(Term element, Term condition) {
    return condition.is(Op.FALSE) ? condition : Term.condition(Op.EXISTS, null, element, condition);
  }

  private static Term contains(Evaluation evaluation, Term collection, Term value) {
    Term element = element(collection);
    return exists(element, Equality.equal(evaluation, element, value));
  }

  private static Term containsAll(Evaluation evaluation, Term collection, Term values) {
    List<Term> tests = new ArrayList<>();
    for (Term value : CapturedCollections.elements(evaluation, values)) {
      tests.add(contains(evaluation, collection, value));
    }
    return Logic.join(Op.AND, tests);
  }

  /** Returns an element of a JSON list or array. A row without it counts as one that throws. */
  static Term at(Evaluation evaluation, Term list, Term position) {
    ExprType type = elementType(list);
    if (type == null || type instanceof ExprType.Row) {
      throw new Untranslatable(
          "picks an element of a relation or of a byte[] by its index",
          "Use contains, or stream() with anyMatch.");
    }
    Term index = Conversions.to(evaluation, position, int.class);
    evaluation.require(Comparisons.ordered(evaluation, index, Operator.GE, Term.constant(0)));
    evaluation.require(Comparisons.ordered(evaluation, index, Operator.LT, size(list)));
    return Term.path(Op.INDEX, type, null, list, Choices.boxed(index));
  }

  private static Term hasKey(Evaluation evaluation, Term map, Term key) {
    return Choices.test(
        validKey(evaluation, map, key),
        chosen ->
            chosen.equals(Term.NULL) ? Term.FALSE : Term.condition(Op.HAS_KEY, null, map, chosen));
  }

  private static Term entry(Evaluation evaluation, Term map, Term key) {
    ExprType type = Objects.requireNonNull(elementType(map));
    return Choices.map(
        validKey(evaluation, map, key),
        chosen -> chosen.equals(Term.NULL) ? chosen : Term.path(Op.ENTRY, type, null, map, chosen));
  }

  /** Returns a key that SQL can look up, or null where the map cannot have it. */
  private static Term validKey(Evaluation evaluation, Term map, Term key) {
    Class<?> type = ((JsonShape.MapOf) Objects.requireNonNull(Paths.shape(map))).key().javaType();
    if (key.isKnown()) {
      return evaluation.tape.isInstance(key, type) ? key.as(type) : Term.NULL;
    } else if (key.is(Op.CHOICE)) {
      return Choices.map(key, chosen -> validKey(evaluation, map, chosen));
    } else if (key.type() != type) {
      return Term.NULL;
    } else if (!type.isEnum() && type != String.class) {
      throw new Untranslatable("looks up a map by " + Members.withArticle(type) + " of the row");
    }
    return Choices.of(
        Paths.isNull(evaluation, key), Term.NULL, type.isEnum() ? Hierarchies.constants(key) : key);
  }
}
