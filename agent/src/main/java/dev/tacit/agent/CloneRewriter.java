package dev.tacit.agent;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Hands the result of {@code clone()} in an entity class to the runtime. The copy's lazy relations
 * must be filled from the original before that can change.
 */
final class CloneRewriter extends MethodVisitor {
  private int extraStack;

  CloneRewriter(MethodVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    if (name.equals("clone")
        && descriptor.equals("()Ljava/lang/Object;")
        && !owner.startsWith("[")) {
      extraStack = 1;
      super.visitInsn(Opcodes.DUP);
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, Abi.HOOKS, "cloned", "(Ljava/lang/Object;)V", false);
    }
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + extraStack, maxLocals);
  }
}
