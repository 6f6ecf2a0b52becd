package dev.tacit.agent;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Rewrites a class's field accesses and reflective calls. It adds no member, so it also works on a
 * class that is already loaded.
 */
final class ClassRewriter extends ClassVisitor {
  private final String className;
  private final ClassScan scan;
  private final Ancestry ancestry;
  private final ReadHooks readHooks;
  private final BridgeInstaller bridge;
  private final Set<String> accessingMethods = new HashSet<>();
  private int nextMethod;
  private int writes;
  private int reads;
  private boolean reflects;

  ClassRewriter(
      ClassVisitor next,
      String className,
      ClassScan scan,
      Ancestry ancestry,
      BridgeInstaller bridge) {
    super(Opcodes.ASM9, next);
    this.className = className;
    this.scan = scan;
    this.ancestry = ancestry;
    this.bridge = bridge;
    readHooks = new ReadHooks(ancestry);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return rewriting(
        nextMethod++, name, super.visitMethod(access, name, descriptor, signature, exceptions));
  }

  /** Returns a visitor that rewrites the code of the method at this index in the class file. */
  MethodVisitor rewriting(int method, String name, MethodVisitor next) {
    MethodVisitor visitor = next;
    if (scan.reflects(method)) {
      visitor = new ReflectionRewriter(visitor, this, scan.maxLocals(method));
    }
    return scan.touchesFields(method) ? new AccessRewriter(visitor, name) : visitor;
  }

  String className() {
    return className;
  }

  ReadHooks readHooks() {
    return readHooks;
  }

  /** Returns the name of the bridge, to which a call is about to be added. */
  String useBridge() {
    reflects = true;
    return bridge.install();
  }

  boolean changedAnything() {
    return reflects || !accessingMethods.isEmpty();
  }

  Set<String> accessingMethods() {
    return accessingMethods;
  }

  String summary() {
    return writes + " writes, " + reads + " reads" + (reflects ? ", reflection" : "");
  }

  /**
   * Sends field accesses through methods of the field's own class. Those have the field's
   * visibility and are named through the same owner, so the JVM's access checks stay the same. No
   * branch is added, and so no stack map frame has to be computed.
   */
  private final class AccessRewriter extends MethodVisitor {
    private final String method;

    AccessRewriter(MethodVisitor next, String method) {
      super(Opcodes.ASM9, next);
      this.method = method;
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
      DeclaredField field =
          opcode == Opcodes.GETFIELD || opcode == Opcodes.PUTFIELD
              ? ancestry.shapeOf(owner).storedField(name, descriptor)
              : null;
      if (field != null && opcode == Opcodes.PUTFIELD) {
        writes++;
        accessingMethods.add(method);
        super.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL, owner, field.writer(), field.writerDescriptor(), false);
        return;
      }
      if (field != null && readHooks.neededFor(field)) {
        reads++;
        accessingMethods.add(method);
        // The getfield stays, so a NullPointerException still names the field and the variable.
        super.visitInsn(Opcodes.DUP);
        super.visitMethodInsn(
            Opcodes.INVOKESTATIC, owner, field.reader(), Accessors.READER_DESCRIPTOR, false);
      }
      super.visitFieldInsn(opcode, owner, name, descriptor);
    }

    @Override
    public void visitMaxs(int maxStack, int maxLocals) {
      super.visitMaxs(maxStack + 1, maxLocals);
    }
  }
}
