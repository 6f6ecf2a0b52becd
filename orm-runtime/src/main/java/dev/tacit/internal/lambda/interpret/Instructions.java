package dev.tacit.internal.lambda.interpret;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DCMPG;
import static org.objectweb.asm.Opcodes.DCONST_0;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INSTANCEOF;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.NOP;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SALOAD;
import static org.objectweb.asm.Opcodes.SASTORE;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;
import static org.objectweb.asm.Opcodes.T_BOOLEAN;

import dev.tacit.internal.lambda.code.Members;
import dev.tacit.internal.lambda.code.MethodCode;
import dev.tacit.internal.lambda.code.MethodRef;
import dev.tacit.internal.lambda.code.MethodRef.Kind;
import dev.tacit.internal.lambda.code.Untranslatable;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import dev.tacit.internal.lambda.term.Types;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Applies one instruction that does not jump to a frame. */
final class Instructions {
  /** The types in the order in which the JVM numbers its loads, stores and arithmetic. */
  static final List<Class<?>> OPCODE_TYPES =
      List.of(
          int.class,
          long.class,
          float.class,
          double.class,
          Object.class,
          byte.class,
          char.class,
          short.class);

  private Instructions() {}

  static void execute(Evaluation evaluation, MethodCode code, int position, Frame frame) {
    AbstractInsnNode instruction = code.instruction(position);
    Class<?> caller = code.owner();
    if (instruction instanceof VarInsnNode variable) {
      variable(frame, variable);
    } else if (instruction instanceof FieldInsnNode field) {
      field(evaluation, frame, field, caller);
    } else if (instruction instanceof MethodInsnNode call) {
      int next = code.instruction(position + 1).getOpcode();
      call(evaluation, frame, call, caller, next == POP || next == POP2);
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      DynamicCalls.execute(evaluation, frame, call, caller);
    } else if (instruction instanceof TypeInsnNode type) {
      type(evaluation, frame, type.getOpcode(), Members.load(type.desc, caller));
    } else if (instruction instanceof LdcInsnNode load) {
      Object value = load.cst instanceof Type type ? Members.load(type, caller) : load.cst;
      if (!(value instanceof Class<?>) && !Types.isLiteral(value)) {
        throw new Untranslatable("loads the dynamic constant " + value);
      }
      pushConstant(frame, value);
    } else if (instruction instanceof IincInsnNode increment) {
      frame.push(frame.local(increment.var));
      frame.push(Term.constant(increment.incr));
      Arithmetic.execute(evaluation, frame, IADD);
      frame.setLocal(increment.var, frame.pop());
    } else if (instruction.getOpcode() == BIPUSH || instruction.getOpcode() == SIPUSH) {
      pushConstant(frame, ((IntInsnNode) instruction).operand);
    } else if (instruction.getOpcode() == NEWARRAY) {
      char letter = "ZCFDBSIJ".charAt(((IntInsnNode) instruction).operand - T_BOOLEAN);
      type(
          evaluation, frame, ANEWARRAY, Members.load(Type.getType(String.valueOf(letter)), caller));
    } else {
      plain(evaluation, frame, instruction.getOpcode());
    }
  }

  private static void variable(Frame frame, VarInsnNode instruction) {
    int opcode = instruction.getOpcode();
    if (opcode <= ALOAD) {
      frame.push(frame.local(instruction.var), OPCODE_TYPES.get(opcode - ILOAD));
    } else {
      frame.setLocal(instruction.var, frame.pop(OPCODE_TYPES.get(opcode - ISTORE)));
    }
  }

  private static void field(
      Evaluation evaluation, Frame frame, FieldInsnNode instruction, Class<?> caller) {
    Field field = Members.field(Members.load(instruction.owner, caller), instruction.name);
    if (instruction.getOpcode() == GETSTATIC) {
      frame.push(JavaValues.field(evaluation, field, null), field.getType());
    } else if (instruction.getOpcode() == GETFIELD) {
      frame.push(Paths.field(evaluation, frame.pop(), field), field.getType());
    } else {
      throw sideEffect("assigns " + Members.describe(field.getDeclaringClass(), field.getName()));
    }
  }

  private static void call(
      Evaluation evaluation,
      Frame frame,
      MethodInsnNode instruction,
      Class<?> caller,
      boolean discarded) {
    Kind kind =
        switch (instruction.getOpcode()) {
          case INVOKESTATIC -> Kind.STATIC;
          case INVOKESPECIAL -> instruction.name.equals("<init>") ? Kind.CONSTRUCTOR : Kind.SPECIAL;
          default -> Kind.VIRTUAL;
        };
    Class<?> owner = Members.load(instruction.owner, caller);
    MethodRef call = new MethodRef(kind, owner, instruction.name, instruction.desc, caller);
    Term[] popped = new Term[call.arity()];
    for (int i = popped.length - 1; i >= 0; i--) {
      popped[i] = frame.pop(call.argumentType(i));
    }
    List<Term> arguments = Arrays.asList(popped);
    if (kind == Kind.CONSTRUCTOR) {
      FreshObjects.construct(evaluation, frame, frame.pop(), call, arguments);
      return;
    }
    if (discarded && call.hasReceiver() && call.name().equals("getClass")) {
      // Eclipse's compiler, and javac before 9, check for null this way.
      evaluation.requireNonNull(popped[0]);
      frame.push(Term.NOTHING);
      return;
    }
    Term result = FreshObjects.callBuilder(evaluation, frame, call, arguments);
    if (result == null) {
      FreshObjects.releaseAll(evaluation, frame, arguments);
      if (discarded || call.returnType() == void.class) {
        Calls.refuseIfOnlyForEffect(call, arguments);
      }
      result = Calls.invoke(evaluation, call, arguments);
    }
    frame.push(result, call.returnType());
  }

  private static void type(Evaluation evaluation, Frame frame, int opcode, Class<?> type) {
    frame.push(
        switch (opcode) {
          case CHECKCAST -> Hierarchies.cast(evaluation, frame.pop(), type);
          case INSTANCEOF -> Hierarchies.isInstance(evaluation, frame.pop(), type);
          case ANEWARRAY -> FreshObjects.newArray(evaluation, frame, type, frame.pop());
          default -> Term.of(Op.FRESH, type, new Object());
        });
  }

  private static void plain(Evaluation evaluation, Frame frame, int opcode) {
    if (opcode == ACONST_NULL) {
      frame.push(Term.NULL);
    } else if (opcode > ACONST_NULL && opcode < BIPUSH) {
      pushConstant(frame, smallConstant(opcode));
    } else if (opcode >= IALOAD && opcode <= SALOAD) {
      Term index = Conversions.to(evaluation, frame.pop(), int.class);
      Term array = FreshObjects.snapshot(frame, frame.pop());
      Class<?> type = opcode == AALOAD ? Object.class : OPCODE_TYPES.get(opcode - IALOAD);
      frame.push(ArrayReads.element(evaluation, array, index), type);
    } else if (opcode >= IASTORE && opcode <= SASTORE) {
      Term value = frame.pop(OPCODE_TYPES.get(opcode - IASTORE));
      Term index = frame.pop();
      FreshObjects.store(evaluation, frame, frame.pop(), index, value);
    } else if (opcode == ARRAYLENGTH) {
      frame.push(ArrayReads.length(evaluation, FreshObjects.snapshot(frame, frame.pop())));
    } else if (opcode == POP || opcode == POP2) {
      frame.pop(opcode == POP ? int.class : long.class);
    } else if (opcode >= DUP && opcode <= DUP2_X2) {
      frame.duplicate((opcode - DUP) / 3 + 1, (opcode - DUP) % 3);
    } else if (opcode == SWAP) {
      frame.duplicate(1, 1);
      frame.pop();
    } else if (opcode >= IADD && opcode <= DCMPG) {
      Arithmetic.execute(evaluation, frame, opcode);
    } else if (opcode != NOP) {
      throw new Untranslatable("takes a lock or makes an array of several dimensions");
    }
  }

  private static Object smallConstant(int opcode) {
    if (opcode < LCONST_0) {
      return opcode - ICONST_0;
    } else if (opcode < FCONST_0) {
      return Long.valueOf(opcode - LCONST_0);
    } else if (opcode < DCONST_0) {
      return Float.valueOf((float) (opcode - FCONST_0));
    }
    return Double.valueOf(opcode - DCONST_0);
  }

  private static void pushConstant(Frame frame, Object value) {
    Class<?> type = Types.unboxed(value.getClass());
    frame.push(Term.constant(value, type), type);
  }

  static Untranslatable sideEffect(String action) {
    return new Untranslatable(
        action + ", which is a side effect",
        "A query's lambda is not run for each row: do that before the query, or on its result.");
  }
}
