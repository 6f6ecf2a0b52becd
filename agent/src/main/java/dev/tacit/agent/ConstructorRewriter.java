package dev.tacit.agent;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.TypePath;
import org.objectweb.asm.commons.AnalyzerAdapter;

/**
 * Marks the normal end of the outermost constructor, however that was called.
 *
 * <p>A constructor reached through {@code super(...)} can tell from the object's class. One reached
 * through {@code this(...)} cannot, so such calls go to a twin: a copy without the mark, which
 * takes one more argument. Being a copy, it has the same lines and adds no frame to a stack trace.
 */
final class ConstructorRewriter extends MethodVisitor {
  private final String owner;
  private final String descriptor;
  private final boolean callsTwins;
  private final boolean isTwin;
  private final MethodVisitor unhooked;
  private @Nullable AnalyzerAdapter before;
  private boolean makingAMock;

  private ConstructorRewriter(
      String owner,
      String descriptor,
      boolean callsTwins,
      boolean isTwin,
      MethodVisitor next,
      MethodVisitor unhooked) {
    super(Opcodes.ASM9, next);
    this.owner = owner;
    this.descriptor = descriptor;
    this.callsTwins = callsTwins;
    this.isTwin = isTwin;
    this.unhooked = unhooked;
  }

  /** Rewrites a constructor. {@code unhooked} is where {@code next} leads in the end. */
  static MethodVisitor original(
      String owner, String descriptor, boolean marked, MethodVisitor next, MethodVisitor unhooked) {
    return new ConstructorRewriter(owner, descriptor, marked, false, next, unhooked).analyzed();
  }

  static MethodVisitor twin(
      String owner, String descriptor, MethodVisitor next, MethodVisitor unhooked) {
    return new ConstructorRewriter(owner, descriptor, true, true, next, unhooked).analyzed();
  }

  /** The extra argument comes last, where the constructor's own locals may overwrite it. */
  static String twinDescriptor(String descriptor) {
    return descriptor.substring(0, descriptor.length() - 2) + "L" + Abi.HOOKS + ";)V";
  }

  /** Tells whether the value under this many stack slots is a not yet initialized {@code this}. */
  static boolean isUninitializedThis(AnalyzerAdapter state, int slotsAbove) {
    List<Object> stack = state.stack;
    return stack != null
        && Opcodes.UNINITIALIZED_THIS.equals(stack.get(stack.size() - 1 - slotsAbove));
  }

  /**
   * Recognizes the branch that Mockito, when its agent comes first, puts at the start of a
   * constructor. It makes a mock in place of running the body, and ends at the next return.
   */
  static boolean startsMakingAMock(String owner, String method) {
    return owner.startsWith("org/mockito/") && method.equals("handleConstruction");
  }

  static int argumentSlots(String descriptor) {
    return (Type.getArgumentsAndReturnSizes(descriptor) >> 2) - 1;
  }

  // The analyzer follows the class file's own frames, and so needs to know no other class.
  private MethodVisitor analyzed() {
    before = new AnalyzerAdapter(owner, 0, "<init>", descriptor, this);
    return before;
  }

  @Override
  public void visitFieldInsn(int opcode, String fieldOwner, String name, String type) {
    if (opcode == Opcodes.PUTFIELD && isUninitializedThis(state(), Type.getType(type).getSize())) {
      // Before super(), a putfield is all that may be done with this (JVMS 4.10.1.9).
      unhooked.visitFieldInsn(opcode, fieldOwner, name, type);
    } else {
      super.visitFieldInsn(opcode, fieldOwner, name, type);
    }
  }

  @Override
  public void visitMethodInsn(
      int opcode, String target, String name, String signature, boolean isInterface) {
    makingAMock |= startsMakingAMock(target, name);
    if (callsTwins
        && name.equals("<init>")
        && target.equals(owner)
        && isUninitializedThis(state(), argumentSlots(signature))) {
      super.visitInsn(Opcodes.ACONST_NULL);
      super.visitMethodInsn(opcode, target, name, twinDescriptor(signature), false);
    } else {
      super.visitMethodInsn(opcode, target, name, signature, isInterface);
    }
  }

  @Override
  public void visitInsn(int opcode) {
    List<Object> locals = state().locals;
    if (opcode == Opcodes.RETURN && makingAMock) {
      makingAMock = false;
    } else if (opcode == Opcodes.RETURN && callsTwins && !isTwin && locals != null) {
      if (locals.isEmpty() || !owner.equals(locals.get(0))) {
        throw new CannotRewriteException(
            "a constructor no longer holds 'this' when it returns. Keep bytecode optimizers away"
                + " from entity classes");
      }
      super.visitVarInsn(Opcodes.ALOAD, 0);
      super.visitMethodInsn(Opcodes.INVOKESPECIAL, owner, Abi.CONSTRUCTED_METHOD, "()V", false);
    }
    super.visitInsn(opcode);
  }

  @Override
  public void visitMaxs(int maxStack, int maxLocals) {
    super.visitMaxs(maxStack + 1, Math.max(maxLocals, argumentSlots(descriptor) + 2));
  }

  // A twin takes the code alone: with @JsonCreator or @Inject on it, frameworks would find it.

  @Override
  public void visitParameter(@Nullable String name, int access) {
    if (!isTwin) {
      super.visitParameter(name, access);
    }
  }

  @Override
  public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
    return isTwin ? null : super.visitAnnotation(annotation, visible);
  }

  @Override
  public @Nullable AnnotationVisitor visitTypeAnnotation(
      int typeRef, @Nullable TypePath path, String annotation, boolean visible) {
    return isTwin ? null : super.visitTypeAnnotation(typeRef, path, annotation, visible);
  }

  @Override
  public @Nullable AnnotationVisitor visitParameterAnnotation(
      int parameter, String annotation, boolean visible) {
    return isTwin ? null : super.visitParameterAnnotation(parameter, annotation, visible);
  }

  private AnalyzerAdapter state() {
    return Objects.requireNonNull(before);
  }
}
