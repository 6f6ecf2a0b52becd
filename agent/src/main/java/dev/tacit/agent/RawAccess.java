package dev.tacit.agent;

import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_PROTECTED;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_TRANSIENT;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_SAME;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Generates a class's implementation of the runtime's FieldAccess, which runs no hook. */
final class RawAccess {
  private static final String OBJECT = "Ljava/lang/Object;";
  private static final String BLANK_CONSTRUCTOR = "(L" + Abi.WOVEN + ";)V";
  private static final String GET = "(I)" + OBJECT;
  private static final String SET = "(I" + OBJECT + ")V";

  private final ClassVisitor out;
  private final Shape shape;
  private final String superName;
  private final List<DeclaredField> stored = new ArrayList<>();

  RawAccess(ClassVisitor out, Shape shape, String superName) {
    this.out = out;
    this.shape = shape;
    this.superName = superName;
    for (DeclaredField field : shape.fields()) {
      if (field.isStored()) {
        stored.add(field);
      }
    }
  }

  void addAll(boolean isAbstract) {
    addBlankConstructor();
    if (!isAbstract) {
      addFactory();
    }
    addGet();
    addSet();
    if (shape.kind() == Shape.Kind.JSON && shape.parent() == null) {
      addNode();
    }
  }

  private void addBlankConstructor() {
    MethodVisitor code =
        out.visitMethod(ACC_PROTECTED | ACC_SYNTHETIC, "<init>", BLANK_CONSTRUCTOR, null, null);
    code.visitCode();
    code.visitVarInsn(ALOAD, 0);
    if (shape.parent() == null) {
      code.visitMethodInsn(INVOKESPECIAL, superName, "<init>", "()V", false);
    } else {
      code.visitInsn(ACONST_NULL);
      code.visitMethodInsn(INVOKESPECIAL, superName, "<init>", BLANK_CONSTRUCTOR, false);
    }
    end(code, RETURN, 2, 2);
  }

  private void addFactory() {
    MethodVisitor code = start(Abi.FACTORY, "()" + OBJECT);
    code.visitTypeInsn(NEW, shape.name());
    code.visitInsn(DUP);
    code.visitInsn(ACONST_NULL);
    code.visitMethodInsn(INVOKESPECIAL, shape.name(), "<init>", BLANK_CONSTRUCTOR, false);
    end(code, ARETURN, 3, 1);
  }

  private void addGet() {
    MethodVisitor code = start(Abi.RAW_GETTER, GET);
    Label[] cases = switchOnSlot(code);
    for (int i = 0; i < stored.size(); i++) {
      DeclaredField field = stored.get(i);
      startCase(code, cases[i]);
      code.visitVarInsn(ALOAD, 0);
      code.visitFieldInsn(GETFIELD, shape.name(), field.name(), field.descriptor());
      Boxing.box(code, Type.getType(field.descriptor()));
      code.visitInsn(ARETURN);
    }
    if (startInherited(code, cases)) {
      code.visitMethodInsn(INVOKESPECIAL, superName, Abi.RAW_GETTER, GET, false);
    }
    end(code, shape.parent() == null ? ATHROW : ARETURN, 3, 2);
  }

  private void addSet() {
    MethodVisitor code = start(Abi.RAW_SETTER, SET);
    Label[] cases = switchOnSlot(code);
    for (int i = 0; i < stored.size(); i++) {
      DeclaredField field = stored.get(i);
      startCase(code, cases[i]);
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(ALOAD, 2);
      Boxing.unbox(code, Type.getType(field.descriptor()));
      code.visitFieldInsn(PUTFIELD, shape.name(), field.name(), field.descriptor());
      code.visitInsn(RETURN);
    }
    if (startInherited(code, cases)) {
      code.visitVarInsn(ALOAD, 2);
      code.visitMethodInsn(INVOKESPECIAL, superName, Abi.RAW_SETTER, SET, false);
    }
    end(code, shape.parent() == null ? ATHROW : RETURN, 3, 3);
  }

  /** Returns a label for each own field, and a last one for all other slots. */
  private Label[] switchOnSlot(MethodVisitor code) {
    Label[] own = new Label[stored.size()];
    Label[] all = new Label[own.length + 1];
    all[own.length] = new Label();
    for (int i = 0; i < own.length; i++) {
      own[i] = new Label();
      all[i] = own[i];
    }
    if (own.length > 0) {
      code.visitVarInsn(ILOAD, 1);
      code.visitTableSwitchInsn(shape.firstSlot(), shape.slotCount() - 1, all[own.length], own);
    }
    return all;
  }

  /** Pushes this and the slot for the superclass, or else an exception, and says which. */
  private boolean startInherited(MethodVisitor code, Label[] cases) {
    if (!stored.isEmpty()) {
      startCase(code, cases[stored.size()]);
    }
    if (shape.parent() != null) {
      code.visitVarInsn(ALOAD, 0);
      code.visitVarInsn(ILOAD, 1);
      return true;
    }
    String exception = "java/lang/IndexOutOfBoundsException";
    code.visitTypeInsn(NEW, exception);
    code.visitInsn(DUP);
    code.visitVarInsn(ILOAD, 1);
    code.visitMethodInsn(INVOKESPECIAL, exception, "<init>", "(I)V", false);
    return false;
  }

  private static void startCase(MethodVisitor code, Label label) {
    code.visitLabel(label);
    code.visitFrame(F_SAME, 0, null, 0, null);
  }

  private void addNode() {
    int access = ACC_PRIVATE | ACC_VOLATILE | ACC_TRANSIENT | ACC_SYNTHETIC;
    out.visitField(access, Abi.NODE, OBJECT, null, null).visitEnd();

    MethodVisitor get = start(Abi.NODE, "()" + OBJECT);
    get.visitVarInsn(ALOAD, 0);
    get.visitFieldInsn(GETFIELD, shape.name(), Abi.NODE, OBJECT);
    end(get, ARETURN, 1, 1);

    MethodVisitor set = start(Abi.NODE, "(" + OBJECT + ")V");
    set.visitVarInsn(ALOAD, 0);
    set.visitVarInsn(ALOAD, 1);
    set.visitFieldInsn(PUTFIELD, shape.name(), Abi.NODE, OBJECT);
    end(set, RETURN, 2, 2);
  }

  private MethodVisitor start(String name, String descriptor) {
    MethodVisitor code =
        out.visitMethod(ACC_PUBLIC | Abi.GENERATED_METHOD, name, descriptor, null, null);
    code.visitCode();
    return code;
  }

  private static void end(MethodVisitor code, int lastOpcode, int maxStack, int maxLocals) {
    code.visitInsn(lastOpcode);
    code.visitMaxs(maxStack, maxLocals);
    code.visitEnd();
  }
}
