package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.LambdaClass;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Tape;
import dev.tacit.internal.lambda.term.Term;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Type;

/** What a lambda or method reference calls when its interface's method is called. */
final class Closure {
  final String method;
  final MethodRef target;

  Closure(String method, MethodRef target) {
    this.method = method;
    this.target = target;
  }

  /** Returns the closure inside a lambda object, whose captured values each call reads anew. */
  static Term open(Tape tape, Term lambda, Class<?> type) {
    LambdaClass lambdaClass = new LambdaClass(type);
    Term revealed =
        tape.compute(SerializedLambda.class, values -> lambdaClass.reveal(values[0]), lambda);
    SerializedLambda sample = (SerializedLambda) tape.sample(revealed);
    MethodRef target = lambdaClass.target(sample);
    Term[] captured = new Term[sample.getCapturedArgCount()];
    for (int i = 0; i < captured.length; i++) {
      int index = i;
      captured[i] =
          tape.compute(
              target.argumentType(i),
              values -> ((SerializedLambda) values[0]).getCapturedArg(index),
              revealed);
    }
    Closure closure = new Closure(sample.getFunctionalInterfaceMethodName(), target);
    return Term.of(Op.CLOSURE, type, closure, captured);
  }

  /** Calls a closure, boxing and unboxing as the JVM's generated class would. */
  static Term call(Evaluation evaluation, Term closure, MethodRef call, List<Term> arguments) {
    MethodRef target = closure.detail(Closure.class).target;
    List<Term> all = new ArrayList<>(closure.arguments());
    for (int i = 1; i < arguments.size(); i++) {
      Class<?> wanted = target.argumentType(all.size());
      all.add(adapt(evaluation, arguments.get(i), call.argumentType(i), wanted));
    }
    Term result = Calls.invoke(evaluation, target, all);
    return adapt(evaluation, result, target.returnType(), call.returnType());
  }

  /** Calls the function that a library method takes as its one argument. */
  static Term apply(Evaluation evaluation, MethodRef taker, Term... functionAndArguments) {
    return Calls.invoke(
        evaluation, functionalMethod(taker.argumentType(1)), List.of(functionAndArguments));
  }

  private static MethodRef functionalMethod(Class<?> type) {
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        return MethodRef.virtual(type, method.getName(), Type.getMethodDescriptor(method));
      }
    }
    throw new IllegalArgumentException("Not a functional interface: " + type);
  }

  private static Term adapt(Evaluation evaluation, Term value, Class<?> from, Class<?> to) {
    if (from == to || to == void.class) {
      return value;
    } else if (to.isPrimitive()) {
      return from.isPrimitive()
          ? Conversions.to(evaluation, value, to)
          : Conversions.unbox(evaluation, value, to);
    }
    return from.isPrimitive()
        ? Conversions.box(evaluation, value, from)
        : Hierarchies.cast(evaluation, value, to);
  }
}
