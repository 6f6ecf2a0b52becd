package dev.tacit.internal.lambda.interpret;

import dev.tacit.Entity;
import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Operation;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.value.ClassLayout;
import dev.tacit.internal.value.WovenField;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads fields and makes calls in Java, where they do not depend on the row. */
final class JavaValues {
  private JavaValues() {}

  static boolean isIndependent(Term term) {
    return term.isKnown()
        || term.is(Op.TRUE)
        || term.is(Op.FALSE)
        || ((term.is(Op.CLOSURE) || term.is(Op.NEGATED) || term.is(Op.ARRAY))
            && areIndependent(term.arguments()));
  }

  static boolean areIndependent(List<Term> terms) {
    for (Term term : terms) {
      if (!isIndependent(term)) {
        return false;
      }
    }
    return true;
  }

  /** Reads a static field, or one of a known object that is not null. */
  static Term field(Evaluation evaluation, Field field, @Nullable Term owner) {
    Members.opened(field);
    if (owner == null) {
      boolean fixed =
          field.isEnumConstant()
              || field.getName().startsWith("$SwitchMap$")
              || field.getName().startsWith("$EnumSwitchMapping$");
      return fixed
          ? evaluation.tape.derive(field.getType(), values -> field.get(null), Term.NULL)
          : evaluation.tape.compute(field.getType(), values -> field.get(null));
    }
    int slot = hookedSlot(field);
    ObjIntConsumer<Entity> beforeRead = evaluation.beforeRead;
    return evaluation.tape.compute(
        field.getType(),
        values -> {
          if (slot >= 0) {
            beforeRead.accept((Entity) values[0], slot);
          }
          return field.get(values[0]);
        },
        owner);
  }

  private static int hookedSlot(Field field) {
    if (Types.isEntity(field.getDeclaringClass()) && !field.getType().isPrimitive()) {
      for (WovenField woven : ClassLayout.of(field.getDeclaringClass()).fields()) {
        if (woven.readHooked() && woven.field().equals(field)) {
          return woven.slot();
        }
      }
    }
    return -1;
  }

  static Term call(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term[] known = materializeAll(evaluation, call, arguments);
    if (call.hasReceiver()) {
      evaluation.requireNonNull(known[0]);
    }
    Operation operation = operation(call);
    if (call.name().startsWith("$SWITCH_TABLE$")) {
      return evaluation.tape.derive(
          int[].class, values -> operation.apply(new Object[0]), Term.NULL);
    }
    boolean fixed =
        (call.name().equals("ordinal") || call.name().equals("name"))
            && call.declaration().getDeclaringClass() == Enum.class;
    return fixed
        ? evaluation.tape.derive(call.returnType(), operation, known)
        : evaluation.tape.compute(call.returnType(), operation, known);
  }

  /** Calls a method without arguments whose result depends only on its receiver. */
  static Term fixedCall(Evaluation evaluation, MethodRef call, Term receiver) {
    return evaluation.tape.derive(call.returnType(), operation(call), receiver);
  }

  private static Operation operation(MethodRef call) {
    if (call.kind() == MethodRef.Kind.CONSTRUCTOR) {
      Constructor<?> constructor = call.constructor();
      return constructor::newInstance;
    }
    Method method = Members.opened(call.declaration());
    return call.hasReceiver()
        ? values -> method.invoke(values[0], Arrays.copyOfRange(values, 1, values.length))
        : values -> method.invoke(null, values);
  }

  private static Term[] materializeAll(Evaluation evaluation, MethodRef call, List<Term> terms) {
    Term[] known = new Term[terms.size()];
    for (int i = 0; i < known.length; i++) {
      known[i] = materialize(evaluation, terms.get(i), call.argumentType(i));
    }
    return known;
  }

  /** Returns an independent term as a real object of a type. */
  static Term materialize(Evaluation evaluation, Term term, Class<?> type) {
    if (term.is(Op.ARRAY)) {
      return array(evaluation, term);
    } else if (term.is(Op.CLOSURE)) {
      return closure(evaluation, term);
    } else if (term.is(Op.NEGATED)) {
      Term predicate = materialize(evaluation, term.argument(0), type);
      evaluation.requireNonNull(predicate);
      return evaluation.tape.compute(
          Predicate.class, values -> ((Predicate<?>) values[0]).negate(), predicate);
    }
    Term known = term.isCondition() ? Term.constant(term.is(Op.TRUE), boolean.class) : term;
    return type.isPrimitive() ? Conversions.to(evaluation, known, type) : known;
  }

  private static Term array(Evaluation evaluation, Term array) {
    Class<?> component = array.type().getComponentType();
    Term[] elements = new Term[array.arguments().size()];
    for (int i = 0; i < elements.length; i++) {
      elements[i] = materialize(evaluation, array.argument(i), component);
    }
    return evaluation.tape.compute(
        array.type(),
        values -> {
          Object made = Array.newInstance(component, values.length);
          for (int i = 0; i < values.length; i++) {
            Array.set(made, i, values[i]);
          }
          return made;
        },
        elements);
  }

  // Only the class that contains a lambda may ask the JVM to implement it, hence a proxy.
  private static Term closure(Evaluation evaluation, Term closure) {
    MethodRef target = closure.detail(Closure.class).target;
    Operation body = operation(target);
    Class<?> type = closure.type();
    return evaluation.tape.compute(
        type,
        captured ->
            Proxy.newProxyInstance(
                type.getClassLoader(), new Class<?>[] {type}, new Caller(body, captured)),
        materializeAll(evaluation, target, closure.arguments()));
  }

  private static final class Caller implements InvocationHandler {
    private final Operation body;
    private final Object[] captured;

    Caller(Operation body, Object[] captured) {
      this.body = body;
      this.captured = captured;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
        throws Throwable {
      if (method.isDefault()) {
        return InvocationHandler.invokeDefault(proxy, method, arguments);
      } else if (method.getDeclaringClass() == Object.class) {
        return method.invoke(this, arguments);
      }
      Object[] given = Objects.requireNonNullElse(arguments, new Object[0]);
      Object[] all = Arrays.copyOf(captured, captured.length + given.length);
      System.arraycopy(given, 0, all, captured.length, given.length);
      try {
        return body.apply(all);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
    }
  }
}
