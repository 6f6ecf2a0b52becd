package dev.tacit.agent;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;

/** Keeps Java serialization true for woven classes. It reads fields past all hooks. */
final class Serialization {
  /** A private method that serialization calls, and the hook that must run first in it. */
  private record Callback(String name, String stream, String byDefault, String hook) {
    String descriptor() {
      return "(L" + stream + ";)V";
    }
  }

  private static final Callback WRITE =
      new Callback("writeObject", "java/io/ObjectOutputStream", "defaultWriteObject", "readAll");
  private static final Callback READ =
      new Callback("readObject", "java/io/ObjectInputStream", "defaultReadObject", "deserializing");

  private Serialization() {}

  /** Pins the default serialVersionUID to that of the class as it was compiled. */
  static ClassVisitor keepingVersionUid(ClassVisitor weaver) {
    return new SerialVersionUIDAdder(Opcodes.ASM9, weaver) {
      @Override
      protected void addSVUID(long uid) {
        int access =
            Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC;
        cv.visitField(access, "serialVersionUID", "J", null, uid).visitEnd();
      }
    };
  }

  /** Has an entity's topmost serializable class tell the runtime before it is written or read. */
  static ClassVisitor hooking(Shape shape, ClassVisitor out) {
    Shape parent = shape.parent();
    boolean topmost = parent == null || !parent.serializable();
    return shape.kind() == Shape.Kind.ENTITY && topmost
        ? new HookFirst(READ, new HookFirst(WRITE, out))
        : out;
  }

  private static final class HookFirst extends ClassVisitor {
    private final Callback callback;
    private boolean declared;

    HookFirst(Callback callback, ClassVisitor out) {
      super(Opcodes.ASM9, out);
      this.callback = callback;
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!name.equals(callback.name()) || !descriptor.equals(callback.descriptor())) {
        return code;
      }
      declared = true;
      if ((access & Opcodes.ACC_STATIC) != 0) {
        return code;
      }
      return new MethodVisitor(Opcodes.ASM9, code) {
        @Override
        public void visitCode() {
          super.visitCode();
          super.visitVarInsn(Opcodes.ALOAD, 0);
          super.visitMethodInsn(
              Opcodes.INVOKESTATIC, Abi.HOOKS, callback.hook(), "(L" + Abi.ENTITY + ";)V", false);
        }

        @Override
        public void visitMaxs(int maxStack, int maxLocals) {
          super.visitMaxs(Math.max(maxStack, 1), maxLocals);
        }
      };
    }

    @Override
    public void visitEnd() {
      if (!declared) {
        MethodVisitor code =
            visitMethod(
                Opcodes.ACC_PRIVATE | Opcodes.ACC_SYNTHETIC,
                callback.name(),
                callback.descriptor(),
                null,
                null);
        code.visitCode();
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL, callback.stream(), callback.byDefault(), "()V", false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(1, 2);
        code.visitEnd();
      }
      super.visitEnd();
    }
  }
}
