package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodCode;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Finds the condition for each case of a switch. */
final class Switches {
  private Switches() {}

  /** Returns the conditions of the targets that can be reached, by the targets' positions. */
  static Map<Integer, Term> cases(
      Evaluation evaluation, MethodCode code, AbstractInsnNode instruction, Term subject) {
    Map<Integer, Integer> targets = new LinkedHashMap<>();
    int fallback;
    if (instruction instanceof TableSwitchInsnNode table) {
      fallback = code.indexOf(table.dflt);
      for (int i = 0; i < table.labels.size(); i++) {
        targets.put(table.min + i, code.indexOf(table.labels.get(i)));
      }
    } else {
      LookupSwitchInsnNode lookup = (LookupSwitchInsnNode) instruction;
      fallback = code.indexOf(lookup.dflt);
      for (int i = 0; i < lookup.labels.size(); i++) {
        targets.put(lookup.keys.get(i), code.indexOf(lookup.labels.get(i)));
      }
    }
    Term key = subject.is(Op.HASH) ? subject : Conversions.to(evaluation, subject, int.class);
    Term target =
        Choices.map(
            key,
            alternative ->
                alternative.isKnown()
                    ? knownTarget(evaluation, alternative, targets, fallback)
                    : target(code, alternative, targets, fallback));
    Set<Integer> positions = new LinkedHashSet<>(targets.values());
    positions.remove(fallback);
    positions.add(fallback);
    Map<Integer, Term> cases = new LinkedHashMap<>();
    for (int position : positions) {
      Term condition = Choices.test(target, chosen -> Term.truth(chosen.equals(label(position))));
      if (!condition.is(Op.FALSE)) {
        cases.put(position, condition);
      }
    }
    return cases.isEmpty() ? Map.of(fallback, Term.TRUE) : cases;
  }

  private static Term knownTarget(
      Evaluation evaluation, Term key, Map<Integer, Integer> targets, int fallback) {
    return label(
        evaluation.tape.decide(
            Integer.class, values -> targets.getOrDefault((Integer) values[0], fallback), key));
  }

  private static Term target(
      MethodCode code, Term key, Map<Integer, Integer> targets, int fallback) {
    Map<Integer, Set<Object>> keysByTarget = new LinkedHashMap<>();
    for (Map.Entry<Integer, Integer> entry : targets.entrySet()) {
      if (entry.getValue() != fallback) {
        keysByTarget
            .computeIfAbsent(entry.getValue(), position -> new LinkedHashSet<>())
            .addAll(key.is(Op.HASH) ? strings(code, entry) : Set.of(entry.getKey()));
      }
    }
    Term subject = key.is(Op.HASH) ? key.argument(0) : key;
    Term target = label(fallback);
    for (Map.Entry<Integer, Set<Object>> entry : keysByTarget.entrySet()) {
      target = Choices.of(Logic.oneOf(subject, entry.getValue()), label(entry.getKey()), target);
    }
    return target;
  }

  /**
   * Returns the strings that a compiler put under one hash code. It follows the hash with equals,
   * and sends any other string to the default, so the hash itself is never needed.
   */
  private static Set<Object> strings(MethodCode code, Map.Entry<Integer, Integer> hashCase) {
    int position = hashCase.getValue();
    while (code.instruction(position) instanceof JumpInsnNode jump
        && jump.getOpcode() == Opcodes.GOTO) {
      position = code.indexOf(jump.label);
    }
    Set<Object> strings = new LinkedHashSet<>();
    for (int i = 1; i < code.size(); i++) {
      if (code.instruction(i) instanceof LdcInsnNode load
          && load.cst instanceof String text
          && text.hashCode() == hashCase.getKey()
          && (i == position + 1 || !strings.isEmpty())) {
        strings.add(text);
      }
    }
    if (strings.isEmpty()) {
      throw new Untranslatable("calls String.hashCode(), which SQL does not have");
    }
    return strings;
  }

  /** Returns the index of the first matching label, as {@code SwitchBootstraps} does. */
  static Term patternIndex(
      Evaluation evaluation,
      Class<?> caller,
      Object[] labels,
      boolean ofEnum,
      Term value,
      int from) {
    if (from == labels.length) {
      return label(from);
    }
    Term matches = matches(evaluation, caller, labels[from], ofEnum, value);
    return matches.is(Op.TRUE)
        ? label(from)
        : Choices.of(
            matches,
            label(from),
            patternIndex(evaluation, caller, labels, ofEnum, value, from + 1));
  }

  private static Term matches(
      Evaluation evaluation, Class<?> caller, Object label, boolean ofEnum, Term value) {
    if (label instanceof Type type) {
      return Hierarchies.isInstance(evaluation, value, Members.load(type, caller));
    } else if (label instanceof ConstantDynamic description) {
      // EnumDesc.of(ClassDesc.of(className), name)
      ConstantDynamic owner = (ConstantDynamic) description.getBootstrapMethodArgument(1);
      Class<?> type = Members.load((String) owner.getBootstrapMethodArgument(1), caller);
      return isConstant(evaluation, value, type, description.getBootstrapMethodArgument(2));
    } else if (ofEnum) {
      return isConstant(evaluation, value, value.type(), label);
    } else if (label instanceof Integer && value.type() != Integer.class) {
      Term number = Conversions.to(evaluation, value, int.class);
      return Equality.equal(evaluation, number, Term.constant(label, Integer.class));
    }
    return Equality.equal(evaluation, value, Term.constant(label, label.getClass()));
  }

  private static Term isConstant(Evaluation evaluation, Term value, Class<?> type, Object name) {
    Term constant = JavaValues.field(evaluation, Members.field(type, (String) name), null);
    return Equality.identical(evaluation, value, constant);
  }

  static Term label(int number) {
    return Term.constant(number, Integer.class);
  }
}
