package dev.tacit.agent;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.SerialVersionUIDAdder;

/** Keeps Java serialization true for woven classes. It reads fields past all hooks. */
final class Serialization {
  private static final String WRITE_OBJECT = "(Ljava/io/ObjectOutputStream;)V";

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

  /** Has the topmost serializable class of an entity load its relations before it is written. */
  static ClassVisitor loadingFirst(Shape shape, ClassVisitor out) {
    Shape parent = shape.parent();
    boolean topmost = parent == null || !parent.serializable();
    return shape.kind() == Shape.Kind.ENTITY && topmost ? new LoadingFirst(out) : out;
  }

  private static final class LoadingFirst extends ClassVisitor {
    private boolean declared;

    LoadingFirst(ClassVisitor out) {
      super(Opcodes.ASM9, out);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      MethodVisitor code = super.visitMethod(access, name, descriptor, signature, exceptions);
      if (!name.equals("writeObject") || !descriptor.equals(WRITE_OBJECT)) {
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
              Opcodes.INVOKESTATIC, Abi.HOOKS, "readAll", "(L" + Abi.ENTITY + ";)V", false);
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
                "writeObject",
                WRITE_OBJECT,
                null,
                new String[] {"java/io/IOException"});
        code.visitCode();
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL,
            "java/io/ObjectOutputStream",
            "defaultWriteObject",
            "()V",
            false);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(1, 2);
        code.visitEnd();
      }
      super.visitEnd();
    }
  }
}
