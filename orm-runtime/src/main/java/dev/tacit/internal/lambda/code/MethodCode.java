package dev.tacit.internal.lambda.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions of one method, numbered from 0, with their source lines. Immutable. */
public final class MethodCode {
  private final Class<?> owner;
  private final String source;
  private final MethodNode method;
  private final List<AbstractInsnNode> instructions = new ArrayList<>();
  private final int[] lines;
  private final Map<LabelNode, Integer> labels = new HashMap<>();

  MethodCode(Class<?> owner, @Nullable String source, MethodNode method) {
    this.owner = owner;
    this.source = source == null ? owner.getName() : source;
    this.method = method;
    Probes.strip(method.instructions);
    lines = new int[method.instructions.size()];
    int line = 0;
    for (AbstractInsnNode node : method.instructions) {
      if (node instanceof LabelNode label) {
        labels.put(label, instructions.size());
      } else if (node instanceof LineNumberNode number) {
        line = number.line;
      } else {
        lines[instructions.size()] = line;
        instructions.add(node);
      }
    }
  }

  /** Returns the code of a method, which must be neither abstract nor native. */
  public static MethodCode of(Class<?> owner, String name, String descriptor) {
    MethodCode code = ClassFile.of(owner).method(name, descriptor);
    code.refuseLoops();
    code.refuseHandlers();
    return code;
  }

  public Class<?> owner() {
    return owner;
  }

  /** Returns true for the body of a lambda, from javac, Eclipse's compiler or Kotlin's. */
  public boolean isLambdaBody() {
    return method.name.startsWith("lambda$") || method.name.contains("$lambda");
  }

  public int localCount() {
    return method.maxLocals;
  }

  public int size() {
    return instructions.size();
  }

  public AbstractInsnNode instruction(int index) {
    return instructions.get(index);
  }

  public int indexOf(LabelNode label) {
    return Objects.requireNonNull(labels.get(label));
  }

  /** Returns an instruction's file and line, and its method unless that is a lambda. */
  public String place(int index) {
    String place = lines[index] == 0 ? source : source + ":" + lines[index];
    return isLambdaBody() ? place : place + " in " + Members.describe(owner, method.name) + "()";
  }

  private void refuseLoops() {
    for (int i = 0; i < size(); i++) {
      if (instruction(i) instanceof JumpInsnNode jump) {
        int target = indexOf(jump.label);
        if (target <= i && !restartsPatternSwitch(target)) {
          throw new Untranslatable(
                  "has a loop",
                  "Use stream() with anyMatch, allMatch, noneMatch, count or sum, or run the loop"
                      + " before the query.")
              .at(place(lines[target] < lines[i] ? target : i));
        }
      }
    }
  }

  // A failed "when" guard jumps back to the switch, which goes on from the next case.
  private boolean restartsPatternSwitch(int index) {
    return index + 2 < size()
        && instruction(index + 1).getOpcode() == Opcodes.ILOAD
        && instruction(index + 2) instanceof InvokeDynamicInsnNode call
        && call.bsm.getOwner().equals("java/lang/runtime/SwitchBootstraps");
  }

  private void refuseHandlers() {
    for (TryCatchBlockNode block : method.tryCatchBlocks) {
      if (!wrapsRecordPattern(indexOf(block.handler))) {
        throw new Untranslatable("has a try or synchronized block").at(place(indexOf(block.start)));
      }
    }
  }

  private boolean wrapsRecordPattern(int handler) {
    return handler + 1 < size()
        && instruction(handler + 1) instanceof TypeInsnNode created
        && created.desc.equals("java/lang/MatchException");
  }
}
