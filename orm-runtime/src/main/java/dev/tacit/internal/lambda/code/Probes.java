package dev.tacit.internal.lambda.code;

import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Removes the coverage probes that JaCoCo's offline instrumentation writes into class files. */
final class Probes {
  // aload probes; push index; iconst_1; bastore
  private static final int PROBE_LENGTH = 4;

  private Probes() {}

  static void strip(InsnList list) {
    AbstractInsnNode[] code = list.toArray();
    int probes = -1;
    for (int i = 0; i < code.length; i++) {
      int length = 0;
      if (fetchesProbes(code[i])) {
        length = code[i + 1].getOpcode() == Opcodes.CHECKCAST ? 3 : 2;
        probes = ((VarInsnNode) code[i + length - 1]).var;
      } else if (code[i].getOpcode() == Opcodes.ALOAD && ((VarInsnNode) code[i]).var == probes) {
        length = PROBE_LENGTH;
      }
      for (int j = 0; j < length; j++) {
        list.remove(code[i + j]);
      }
    }
  }

  private static boolean fetchesProbes(AbstractInsnNode instruction) {
    return (instruction instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
        || (instruction instanceof LdcInsnNode load
            && load.cst instanceof ConstantDynamic constant
            && constant.getName().equals("$jacocoData"));
  }
}
