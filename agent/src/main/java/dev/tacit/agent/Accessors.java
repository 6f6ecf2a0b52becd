package dev.tacit.agent;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.F_SAME1;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.IF_ACMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SIPUSH;

import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates the methods through which rewritten code reaches the runtime's hooks. */
final class Accessors {
  /** Takes an Object, so that verifying a caller loads no class. */
  static final String READER_DESCRIPTOR = "(Ljava/lang/Object;)V";

  private static final String ENTITY = "L" + Abi.ENTITY + ";";
  private static final String OBJECT = "Ljava/lang/Object;";

  private final ClassVisitor out;
  private final String owner;
  private final boolean entity;

  Accessors(ClassVisitor out, Shape shape) {
    this.out = out;
    owner = shape.name();
    entity = shape.kind() == Shape.Kind.ENTITY;
  }

  /**
   * Adds what replaces an assignment. For an entity:
   *
   * <pre>{@code
   * Object lock = tryWrite(this, SLOT, value);
   * if (lock != null) { this.field = value; wrote(lock); } else { write(this, SLOT, value); }
   * }</pre>
   */
  void addWriter(DeclaredField field) {
    Type type = Type.getType(field.descriptor());
    MethodVisitor code =
        start(visibilityOf(field) | ACC_FINAL, field.writer(), field.writerDescriptor());
    if (entity) {
      Label slow = new Label();
      pushThisAndSlot(code, field);
      if (field.isPrimitive()) {
        callHook(code, "tryWrite", "(" + ENTITY + "I)" + OBJECT);
      } else {
        code.visitVarInsn(ALOAD, 1);
        callHook(code, "tryWrite", "(" + ENTITY + "I" + OBJECT + ")" + OBJECT);
      }
      code.visitInsn(DUP);
      code.visitJumpInsn(IFNULL, slow);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(type.getOpcode(ILOAD), 1);
      code.visitFieldInsn(PUTFIELD, owner, field.name(), field.descriptor());
      callHook(code, "wrote", "(" + OBJECT + ")V");
      code.visitInsn(RETURN);
      code.visitLabel(slow);
      code.visitFrame(F_SAME1, 0, null, 1, new Object[] {"java/lang/Object"});
      code.visitInsn(POP);
    }
    pushThisAndSlot(code, field);
    code.visitVarInsn(type.getOpcode(ILOAD), 1);
    Boxing.box(code, type);
    callHook(code, entity ? "write" : "writeJson", "(" + target() + "I" + OBJECT + ")V");
    end(code, 4, 1 + type.getSize());
  }

  /** Adds what runs before a read. It leaves null for the read itself to throw on. */
  void addReader(DeclaredField field) {
    MethodVisitor code = start(visibilityOf(field) | ACC_STATIC, field.reader(), READER_DESCRIPTOR);
    Label done = new Label();
    code.visitVarInsn(ALOAD, 0);
    code.visitJumpInsn(IFNULL, done);
    code.visitVarInsn(ALOAD, 0);
    if (entity) {
      code.visitTypeInsn(CHECKCAST, Abi.ENTITY);
    }
    code.visitIntInsn(SIPUSH, field.slot());
    callHook(code, entity ? "read" : "readJson", "(" + target() + "I)V");
    code.visitLabel(done);
    code.visitFrame(F_SAME, 0, null, 0, null);
    end(code, 2, 1);
  }

  /**
   * Adds {@code if (getClass() == ThisClass.class) constructed(this)}.
   *
   * <p>Mockito may make a mock by calling the real constructor, but redefines the class first. So
   * only a redefined class pays for finding out who called.
   */
  void addConstructedMark(boolean redefined) {
    MethodVisitor code = start(ACC_PRIVATE, Abi.CONSTRUCTED_METHOD, "()V");
    Label done = new Label();
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(
        INVOKEVIRTUAL, "java/lang/Object", "getClass", "()Ljava/lang/Class;", false);
    code.visitLdcInsn(Type.getObjectType(owner));
    code.visitJumpInsn(IF_ACMPNE, done);
    code.visitVarInsn(ALOAD, 0);
    code.visitMethodInsn(
        INVOKESTATIC,
        redefined ? Abi.REFLECTION_HOOKS : Abi.HOOKS,
        redefined ? "constructedUnlessByMockito" : "constructed",
        "(" + ENTITY + ")V",
        false);
    code.visitLabel(done);
    code.visitFrame(F_SAME, 0, null, 0, null);
    end(code, 2, 1);
  }

  private String target() {
    return entity ? ENTITY : OBJECT;
  }

  private static int visibilityOf(DeclaredField field) {
    return field.access() & (ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE);
  }

  private MethodVisitor start(int access, String name, String descriptor) {
    MethodVisitor code =
        out.visitMethod(access | Abi.GENERATED_METHOD, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  private static void pushThisAndSlot(MethodVisitor code, DeclaredField field) {
    code.visitVarInsn(ALOAD, 0);
    code.visitIntInsn(SIPUSH, field.slot());
  }

  private static void callHook(MethodVisitor code, String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, Abi.HOOKS, name, descriptor, false);
  }

  private static void end(MethodVisitor code, int maxStack, int maxLocals) {
    code.visitInsn(RETURN);
    code.visitMaxs(maxStack, maxLocals);
    code.visitEnd();
  }
}
