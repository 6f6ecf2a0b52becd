package dev.tacit.agent;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * Puts calls to the {@link Bridge} beside reflective calls. The calls themselves stay, since they
 * check the access rights of their caller. The added code never branches, so no frame changes.
 */
final class ReflectionRewriter extends MethodVisitor {
  private static final String FIELD = "Ljava/lang/reflect/Field;";
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String STRING = "Ljava/lang/String;";
  private static final String HANDLE = "Ljava/lang/invoke/MethodHandle;";
  private static final int SPARE_LOCALS = 5;
  private static final int SPARE_STACK = 2;

  private final ClassRewriter rewriter;
  private final int spare;

  /** Starts a method whose locals from {@code firstFreeLocal} on are unused. */
  ReflectionRewriter(MethodVisitor next, ClassRewriter rewriter, int firstFreeLocal) {
    super(ASM9, next);
    this.rewriter = rewriter;
    spare = firstFreeLocal;
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    ReflectionSite site = ReflectionSite.of(rewriter.className(), owner, name);
    if (site == ReflectionSite.FIELD_SET) {
      setThroughStandIn(owner, name, descriptor);
      return;
    }
    if (site == ReflectionSite.FIELD_GET) {
      super.visitInsn(DUP2);
      callBridge("beforeGet", "(" + FIELD + OBJECT + ")V");
    } else if (site == ReflectionSite.RAW_BY_FIELD) {
      super.visitInsn(DUP);
      super.visitLdcInsn(name);
      callBridge("beforeRawAccess", "(" + FIELD + STRING + ")V");
    } else if (site == ReflectionSite.RAW_BY_NAME) {
      checkNamedField(name, Type.getArgumentTypes(descriptor));
    }
    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    if (site == ReflectionSite.FIELD_HANDLE) {
      callBridge("hooked", "(" + HANDLE + ")" + HANDLE);
    } else if (site == ReflectionSite.MEMBERS) {
      Type members = Type.getReturnType(descriptor);
      callBridge("asCompiled", Type.getMethodDescriptor(members, members));
    }
  }

  /**
   * Lets the call check access and convert the value as ever, but on a blank stand-in. The value
   * then reaches the real object as an assignment does, which may refuse it or make it wait.
   */
  private void setThroughStandIn(String owner, String name, String descriptor) {
    Type valueType = Type.getArgumentTypes(descriptor)[1];
    int field = spare;
    int target = spare + 1;
    int standIn = spare + 2;
    int value = spare + 3;
    super.visitVarInsn(valueType.getOpcode(ISTORE), value);
    super.visitInsn(DUP2);
    super.visitVarInsn(ASTORE, target);
    super.visitVarInsn(ASTORE, field);
    super.visitVarInsn(ALOAD, field);
    callBridge("standIn", "(" + OBJECT + FIELD + ")" + OBJECT);
    super.visitInsn(DUP);
    super.visitVarInsn(ASTORE, standIn);
    super.visitVarInsn(valueType.getOpcode(ILOAD), value);
    super.visitMethodInsn(INVOKEVIRTUAL, owner, name, descriptor, false);
    super.visitVarInsn(ALOAD, field);
    super.visitVarInsn(ALOAD, target);
    super.visitVarInsn(ALOAD, standIn);
    callBridge("afterSet", "(" + FIELD + OBJECT + OBJECT + ")V");
  }

  private void checkNamedField(String method, Type[] arguments) {
    for (int i = arguments.length - 1; i >= 0; i--) {
      super.visitVarInsn(ASTORE, spare + i);
    }
    super.visitVarInsn(ALOAD, spare);
    super.visitVarInsn(ALOAD, spare + (arguments[1].getDescriptor().equals(STRING) ? 1 : 2));
    super.visitLdcInsn(method);
    callBridge("beforeRawAccess", "(Ljava/lang/Class;" + STRING + STRING + ")V");
    for (int i = 0; i < arguments.length; i++) {
      super.visitVarInsn(ALOAD, spare + i);
    }
  }

  private void callBridge(String method, String descriptor) {
    super.visitMethodInsn(INVOKESTATIC, rewriter.useBridge(), method, descriptor, false);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + SPARE_STACK, Math.max(maxLocals, spare + SPARE_LOCALS));
  }
}
