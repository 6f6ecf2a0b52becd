package dev.tacit.internal.lambda.interpret;

import dev.tacit.Entity;
import dev.tacit.internal.lambda.code.LambdaClass;
import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodCode;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import dev.tacit.internal.query.tree.ExprType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;

/** Decides how a call is made: in Java, by inlining its code, or by a rule of the library. */
final class Calls {
  private Calls() {}

  static Term invoke(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term trivial = CompilerCalls.invoke(evaluation, call, arguments);
    if (trivial != null) {
      return trivial;
    } else if (call.kind() == MethodRef.Kind.CONSTRUCTOR) {
      return construct(evaluation, call, arguments);
    } else if (JavaValues.areIndependent(arguments) && !isSuperCall(call)) {
      return JavaValues.call(evaluation, call, arguments);
    } else if (!call.hasReceiver()) {
      return run(evaluation, call, call.declaration(), arguments);
    }
    Term receiver = arguments.get(0);
    if (Choices.needsSplitting(receiver) || receiver.is(Op.NOTHING)) {
      return invokeOnEach(evaluation, call, arguments, 0, receiver);
    }
    evaluation.requireNonNull(receiver);
    if (receiver.is(Op.NEGATED) && call.name().equals("test")) {
      return Logic.not(evaluation.test(receiver.argument(0), arguments.get(1)));
    } else if (receiver.is(Op.CLOSURE)) {
      return onClosure(evaluation, call, receiver, arguments);
    } else if (receiver.isKnown()) {
      return onKnown(evaluation, call, arguments);
    } else if (receiver.stored() instanceof ExprType.Row) {
      return evaluation.split(
          Hierarchies.byClass(receiver, call.owner(), call::implementation),
          method -> run(evaluation, call, method.detail(Method.class), arguments));
    }
    return onValue(evaluation, call, arguments);
  }

  /** Makes a call once for each alternative that one of its arguments can be. */
  static Term invokeOnEach(
      Evaluation evaluation, MethodRef call, List<Term> arguments, int index, Term alternatives) {
    return evaluation.split(
        alternatives,
        chosen -> {
          List<Term> replaced = new ArrayList<>(arguments);
          replaced.set(index, chosen);
          return invoke(evaluation, call, replaced);
        });
  }

  /** Refuses a call whose result is not used, unless its code is inlined and so checked. */
  static void refuseIfOnlyForEffect(MethodRef call, List<Term> arguments) {
    boolean inlined = !Members.isLibrary(call.owner()) && !JavaValues.areIndependent(arguments);
    if (!inlined && !CompilerCalls.isHarmless(call)) {
      throw Instructions.sideEffect("calls " + call + " without using a result");
    }
  }

  // Reflection would run the override instead.
  private static boolean isSuperCall(MethodRef call) {
    return call.kind() == MethodRef.Kind.SPECIAL
        && !Modifier.isPrivate(call.declaration().getModifiers());
  }

  private static Term construct(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    if (Types.isEntity(call.owner())) {
      throw Instructions.sideEffect("calls " + call + " and so saves an entity");
    } else if (JavaValues.areIndependent(arguments)) {
      return JavaValues.call(evaluation, call, arguments);
    }
    Term copied = CollectionCalls.view(evaluation, call, arguments);
    if (copied != null) {
      return copied;
    }
    Term[] converted = new Term[arguments.size()];
    for (int i = 0; i < converted.length; i++) {
      Class<?> type = call.argumentType(i);
      converted[i] =
          type.isPrimitive()
              ? Conversions.box(evaluation, arguments.get(i), type)
              : arguments.get(i);
    }
    return Term.of(Op.CONSTRUCTED, call.owner(), call.constructor(), converted);
  }

  private static Term onClosure(
      Evaluation evaluation, MethodRef call, Term closure, List<Term> arguments) {
    boolean implemented =
        call.name().equals(closure.detail(Closure.class).method)
            && Modifier.isAbstract(call.declaration().getModifiers());
    return implemented
        ? Closure.call(evaluation, closure, call, arguments)
        : run(evaluation, call, call.implementation(closure.type()), arguments);
  }

  private static Term onKnown(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term receiver = arguments.get(0);
    boolean fixed =
        Members.isLibrary(receiver.type()) && Modifier.isFinal(receiver.type().getModifiers());
    if (fixed || LibraryCalls.holdsForAnyReceiver(call)) {
      return LibraryCalls.invoke(evaluation, call, arguments);
    }
    Class<?> type = evaluation.tape.classOf(receiver);
    if (LambdaClass.isLambda(type)) {
      return onClosure(evaluation, call, Closure.open(evaluation.tape, receiver, type), arguments);
    } else if (Proxy.isProxyClass(type)) {
      throw new Untranslatable("passes the row to " + call + " on a proxy, which has no code");
    }
    return run(evaluation, call, call.implementation(type), arguments);
  }

  private static Term onValue(Evaluation evaluation, MethodRef call, List<Term> arguments) {
    Term receiver = arguments.get(0);
    Class<?> type = receiver.type();
    if (receiver.is(Op.CONSTRUCTED) || receiver.is(Op.FRESH)) {
      throw new Untranslatable(
          "calls " + call + " on an object that it builds from the row",
          "Use the row's values directly; only select can return a new object.");
    } else if (type.isEnum()) {
      return call.name().equals("equals") || call.name().equals("compareTo")
          ? LibraryCalls.invoke(evaluation, call, arguments)
          : invokeOnEach(evaluation, call, arguments, 0, Hierarchies.constants(receiver));
    } else if (Paths.isEncoded(receiver) && call.name().equals("equals")) {
      return Equality.equalsCall(evaluation, receiver, arguments.get(1));
    }
    Paths.refuseEncoded(receiver);
    return Members.isLibrary(type) || type.isArray()
        ? LibraryCalls.invoke(evaluation, call, arguments)
        : run(evaluation, call, call.implementation(type), arguments);
  }

  private static Term run(
      Evaluation evaluation, MethodRef call, Method method, List<Term> arguments) {
    Class<?> owner = method.getDeclaringClass();
    if (owner == Object.class && call.name().equals("equals")) {
      return Equality.identical(evaluation, arguments.get(0), arguments.get(1));
    } else if (owner == Entity.class || Members.isLibrary(owner)) {
      return LibraryCalls.invoke(evaluation, call, arguments);
    } else if ((method.getModifiers() & (Modifier.ABSTRACT | Modifier.NATIVE)) != 0) {
      throw new Untranslatable(
          "calls " + call + ", which has no bytecode in " + Members.describe(owner));
    }
    MethodCode code = MethodCode.of(owner, call.name(), call.descriptor());
    return evaluation.inline(code, call, arguments);
  }
}
