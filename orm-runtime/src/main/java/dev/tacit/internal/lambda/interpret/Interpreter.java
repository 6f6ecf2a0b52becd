package dev.tacit.internal.lambda.interpret;

import dev.tacit.QueryPredicate;
import dev.tacit.internal.lambda.code.MethodCode;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.NullPath;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.query.tree.Condition.Operator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/**
 * Follows the control flow of one call. A branch on the row takes both ways, and the ways are
 * joined where they meet, so each instruction runs once.
 */
final class Interpreter {
  /** In the order of the opcodes ifeq to ifle, and if_icmpeq to if_icmple. */
  private static final Operator[] JUMP_OPERATORS = {
    Operator.EQ, Operator.NE, Operator.LT, Operator.GE, Operator.GT, Operator.LE
  };

  private final Evaluation evaluation;
  private final MethodCode code;
  private final List<Block> blocks = new ArrayList<>();
  private final TreeMap<Integer, List<Frame>> waiting = new TreeMap<>();
  private final Map<Block, Term> returns = new HashMap<>();
  private int position;

  Interpreter(Evaluation evaluation, MethodCode code) {
    this.evaluation = evaluation;
    this.code = code;
  }

  Outcome run(MethodRef call, List<Term> arguments) {
    Frame entry = new Frame(code.localCount(), new Block(blocks, null));
    for (int i = 0, slot = 0; i < arguments.size(); i++) {
      entry.setLocal(slot, arguments.get(i));
      slot += Frame.size(call.argumentType(i));
    }
    schedule(0, entry);
    try {
      while (!waiting.isEmpty()) {
        Map.Entry<Integer, List<Frame>> next = waiting.pollFirstEntry();
        position = next.getKey();
        runUntilJump(Frame.join(next.getValue(), blocks), call.returnType());
      }
      return Decisions.outcome(blocks, returns);
    } catch (Untranslatable e) {
      // The lines of and, or and negate would not help to find the lambda.
      throw code.owner() == QueryPredicate.class ? e : e.at(code.place(position));
    }
  }

  private void runUntilJump(Frame frame, Class<?> returnType) {
    Block block = frame.block;
    try {
      while (step(frame, code.instruction(position), returnType)) {
        if (waiting.containsKey(++position)) {
          schedule(position, frame);
          break;
        }
      }
      block.completes = Logic.and(block.completes, evaluation.takeRequired());
    } catch (NullPath always) {
      evaluation.takeRequired();
      block.completes = Term.FALSE;
    }
  }

  /** Runs an instruction, and returns whether the next one follows in the same stretch. */
  private boolean step(Frame frame, AbstractInsnNode instruction, Class<?> returnType) {
    int opcode = instruction.getOpcode();
    if (instruction instanceof JumpInsnNode jump) {
      Term taken = jumpCondition(frame, opcode);
      branch(frame, List.of(taken, Term.TRUE), List.of(code.indexOf(jump.label), position + 1));
    } else if (instruction instanceof TableSwitchInsnNode
        || instruction instanceof LookupSwitchInsnNode) {
      Map<Integer, Term> cases = Switches.cases(evaluation, code, instruction, frame.pop());
      branch(frame, List.copyOf(cases.values()), List.copyOf(cases.keySet()));
    } else if (opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN) {
      Term value = opcode == Opcodes.RETURN ? Term.NOTHING : frame.pop(returnType);
      returns.put(frame.block, FreshObjects.release(evaluation, frame, value));
    } else if (opcode == Opcodes.ATHROW) {
      throw thrown(frame.pop().type());
    } else {
      Instructions.execute(evaluation, code, position, frame);
      return true;
    }
    return false;
  }

  private Term jumpCondition(Frame frame, int opcode) {
    if (opcode == Opcodes.GOTO) {
      return Term.TRUE;
    }
    Term right = frame.pop();
    if (opcode <= Opcodes.IFLE) {
      return Comparisons.ofInts(
          evaluation, right, JUMP_OPERATORS[opcode - Opcodes.IFEQ], Term.constant(0));
    } else if (opcode <= Opcodes.IF_ICMPLE) {
      return Comparisons.ofInts(
          evaluation, frame.pop(), JUMP_OPERATORS[opcode - Opcodes.IF_ICMPEQ], right);
    }
    Term same =
        opcode <= Opcodes.IF_ACMPNE
            ? Equality.identical(evaluation, frame.pop(), right)
            : Paths.isNull(evaluation, right);
    return opcode == Opcodes.IF_ACMPEQ || opcode == Opcodes.IFNULL ? same : Logic.not(same);
  }

  /** Goes to the target of the first condition that holds; the last one takes all other rows. */
  private void branch(Frame frame, List<Term> conditions, List<Integer> targets) {
    Frame rest = frame;
    for (int i = 0; i < targets.size(); i++) {
      Term condition = conditions.get(i);
      if (condition.is(Op.TRUE) || i == targets.size() - 1) {
        schedule(targets.get(i), rest);
        return;
      } else if (!condition.is(Op.FALSE)) {
        Block block = rest.block;
        block.test = condition;
        block.whenTrue = new Block(blocks, block);
        block.whenFalse = new Block(blocks, block);
        schedule(targets.get(i), new Frame(rest, block.whenTrue));
        rest.block = block.whenFalse;
      }
    }
  }

  private void schedule(int target, Frame frame) {
    List<Frame> frames = waiting.get(target);
    if (frames == null) {
      frames = new ArrayList<>();
      waiting.put(target, frames);
    }
    frames.add(frame);
  }

  private static RuntimeException thrown(Class<?> exception) {
    return switch (exception.getName()) {
      // All but the first are what compilers put behind a switch that covers every case.
      case "java.lang.NullPointerException",
          "java.lang.MatchException",
          "java.lang.IncompatibleClassChangeError",
          "kotlin.NoWhenBranchMatchedException" ->
          new NullPath();
      default ->
          new Untranslatable(
              "can throw " + exception.getSimpleName(),
              "Return a value there, or make that check before the query.");
    };
  }
}
