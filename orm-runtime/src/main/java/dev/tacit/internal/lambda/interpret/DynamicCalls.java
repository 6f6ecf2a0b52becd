package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Interprets the invokedynamic instructions that compilers emit. */
final class DynamicCalls {
  private static final char ARGUMENT_TAG = 1;
  private static final char CONSTANT_TAG = 2;

  private DynamicCalls() {}

  static void execute(
      Evaluation evaluation, Frame frame, InvokeDynamicInsnNode instruction, Class<?> caller) {
    MethodRef site =
        new MethodRef(MethodRef.Kind.STATIC, caller, instruction.name, instruction.desc, caller);
    Term[] arguments = new Term[site.arity()];
    for (int i = arguments.length - 1; i >= 0; i--) {
      arguments[i] = frame.pop(site.argumentType(i));
    }
    String factory = instruction.bsm.getOwner();
    Term result;
    if (factory.equals("java/lang/invoke/StringConcatFactory")) {
      result = concatenate(evaluation, frame, site, instruction.bsmArgs, arguments);
    } else if (factory.equals("java/lang/invoke/LambdaMetafactory")) {
      FreshObjects.releaseAll(evaluation, frame, Arrays.asList(arguments));
      Handle body = (Handle) instruction.bsmArgs[1];
      MethodRef target =
          MethodRef.ofHandle(
              body.getTag(), body.getOwner(), body.getName(), body.getDesc(), caller);
      result = Term.of(Op.CLOSURE, site.returnType(), new Closure(site.name(), target), arguments);
    } else if (factory.equals("java/lang/runtime/SwitchBootstraps")) {
      result = patternSwitch(evaluation, site, instruction.bsmArgs, List.of(arguments));
    } else if (factory.equals("java/lang/runtime/ObjectMethods") && site.name().equals("equals")) {
      result = Equality.equal(evaluation, arguments[0], arguments[1]);
    } else {
      throw new Untranslatable(
          "calls " + Members.describe(caller, site.name()) + "(), which has no SQL equivalent");
    }
    frame.push(result, site.returnType());
  }

  private static Term concatenate(
      Evaluation evaluation, Frame frame, MethodRef site, Object[] recipe, Term[] arguments) {
    String pattern =
        recipe.length == 0
            ? String.valueOf(ARGUMENT_TAG).repeat(arguments.length)
            : (String) recipe[0];
    Term result = Term.constant("");
    StringBuilder literal = new StringBuilder();
    for (int i = 0, argument = 0, constant = 1; i < pattern.length(); i++) {
      char tag = pattern.charAt(i);
      if (tag != ARGUMENT_TAG) {
        literal.append(tag == CONSTANT_TAG ? recipe[constant++] : tag);
        continue;
      }
      Term value = FreshObjects.snapshot(frame, arguments[argument]);
      Term text = TextCalls.text(evaluation, value, site.argumentType(argument++));
      result = TextCalls.concat(evaluation, result, Term.constant(literal.toString()));
      result = TextCalls.concat(evaluation, result, text);
      literal.setLength(0);
    }
    return TextCalls.concat(evaluation, result, Term.constant(literal.toString()));
  }

  private static Term patternSwitch(
      Evaluation evaluation, MethodRef site, Object[] labels, List<Term> arguments) {
    Term value = arguments.get(0);
    Term isNull = Paths.isNull(evaluation, value);
    if (isNull.is(Op.TRUE)) {
      return Switches.label(-1);
    }
    boolean ofEnum = site.name().equals("enumSwitch");
    Term index =
        Choices.map(
            Conversions.to(evaluation, arguments.get(1), int.class),
            restart ->
                Switches.patternIndex(
                    evaluation,
                    site.owner(),
                    labels,
                    ofEnum,
                    value,
                    FreshObjects.small(evaluation, restart, labels.length + 1)));
    return Choices.of(isNull, Switches.label(-1), index);
  }
}
