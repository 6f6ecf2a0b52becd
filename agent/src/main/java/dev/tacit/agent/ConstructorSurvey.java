package dev.tacit.agent;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.AnalyzerAdapter;

/**
 * Finds which constructors are called through {@code this(...)}, and the fields' constant
 * initializers.
 *
 * <p>A compiler copies an initializer into every constructor that calls {@code super(...)}. So a
 * field has one if each of those, unconditionally, first assigns it the same constant.
 */
final class ConstructorSurvey extends ClassVisitor {
  private static final String STRING = "Ljava/lang/String;";

  private final String owner;
  private final Set<String> delegatedTo = new HashSet<>();
  private final List<Map<String, @Nullable Constant>> firstWrites = new ArrayList<>();

  /** A literal, or the name of a static field of the assigned field's own type. */
  record Constant(Object value, String descriptor, boolean namesStaticField) {}

  private ConstructorSurvey(String owner) {
    super(Opcodes.ASM9);
    this.owner = owner;
  }

  static ConstructorSurvey of(ClassReader reader) {
    ConstructorSurvey survey = new ConstructorSurvey(reader.getClassName());
    reader.accept(survey, ClassReader.SKIP_DEBUG | ClassReader.EXPAND_FRAMES);
    return survey;
  }

  boolean anyDelegates() {
    return !delegatedTo.isEmpty();
  }

  boolean isDelegatedTo(String descriptor) {
    return delegatedTo.contains(descriptor);
  }

  @Nullable Constant initializerOf(DeclaredField field) {
    Constant agreed = null;
    for (Map<String, @Nullable Constant> constructor : firstWrites) {
      Constant first = constructor.get(field.name());
      if (first == null || (agreed != null && !agreed.value().equals(first.value()))) {
        return null;
      }
      agreed = first;
    }
    return agreed;
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return name.equals("<init>") ? new Reader(descriptor) : null;
  }

  /** Looks for the sequence: load this, push a constant, perhaps box it, putfield. */
  private final class Reader extends AnalyzerAdapter {
    private final Map<String, @Nullable Constant> writes = new HashMap<>();
    private final Set<Label> pendingJumps = new HashSet<>();
    private final Set<Label> passed = new HashSet<>();
    private boolean mayHaveReturned;
    private boolean makingAMock;
    private boolean delegates;
    private boolean thisLoaded;
    private @Nullable Object pushed;
    private @Nullable String pushedType;
    private boolean pushedStaticField;

    Reader(String descriptor) {
      super(Opcodes.ASM9, owner, 0, "<init>", descriptor, null);
    }

    @Override
    public void visitVarInsn(int opcode, int local) {
      reset();
      thisLoaded = opcode == Opcodes.ALOAD && local == 0;
      super.visitVarInsn(opcode, local);
    }

    @Override
    public void visitInsn(int opcode) {
      if (opcode == Opcodes.RETURN) {
        mayHaveReturned |= !makingAMock;
        makingAMock = false;
      }
      push(constantOf(opcode));
      super.visitInsn(opcode);
    }

    @Override
    public void visitIntInsn(int opcode, int operand) {
      push(opcode == Opcodes.NEWARRAY ? null : operand);
      super.visitIntInsn(opcode, operand);
    }

    @Override
    public void visitLdcInsn(Object value) {
      push(value instanceof Number || value instanceof String ? value : null);
      super.visitLdcInsn(value);
    }

    @Override
    public void visitFieldInsn(int opcode, String fieldOwner, String name, String descriptor) {
      if (opcode == Opcodes.GETSTATIC && descriptor.equals("L" + fieldOwner + ";")) {
        push(name);
        pushedStaticField = true;
        pushedType = descriptor;
      } else {
        if (opcode == Opcodes.PUTFIELD
            && !makingAMock
            && fieldOwner.equals(owner)
            && !writes.containsKey(name)) {
          writes.put(name, assigned(descriptor));
        }
        reset();
      }
      super.visitFieldInsn(opcode, fieldOwner, name, descriptor);
    }

    private @Nullable Constant assigned(String field) {
      if (pushed == null || mayHaveReturned || !pendingJumps.isEmpty()) {
        return null;
      }
      if (pushedStaticField) {
        return field.equals(pushedType) ? new Constant(pushed, STRING, true) : null;
      }
      return new Constant(
          pushed,
          pushed instanceof String ? STRING : pushedType == null ? field : pushedType,
          false);
    }

    @Override
    public void visitMethodInsn(
        int opcode, String target, String name, String descriptor, boolean isInterface) {
      if (name.equals("<init>")
          && target.equals(owner)
          && ConstructorRewriter.isUninitializedThis(
              this, ConstructorRewriter.argumentSlots(descriptor))) {
        delegates = true;
        delegatedTo.add(descriptor);
      }
      makingAMock |= ConstructorRewriter.startsMakingAMock(target, name);
      if (pushed instanceof Number && isBoxing(target, name, descriptor)) {
        pushedType = Type.getArgumentTypes(descriptor)[0].getDescriptor();
      } else {
        reset();
      }
      super.visitMethodInsn(opcode, target, name, descriptor, isInterface);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      jump(target);
      super.visitJumpInsn(opcode, target);
    }

    @Override
    public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... cases) {
      jump(otherwise);
      jump(cases);
      super.visitTableSwitchInsn(min, max, otherwise, cases);
    }

    @Override
    public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] cases) {
      jump(otherwise);
      jump(cases);
      super.visitLookupSwitchInsn(otherwise, keys, cases);
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      pendingJumps.remove(label);
      super.visitLabel(label);
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      reset();
      super.visitTypeInsn(opcode, type);
    }

    @Override
    public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
      reset();
      super.visitMultiANewArrayInsn(descriptor, dimensions);
    }

    @Override
    public void visitInvokeDynamicInsn(
        String name, String descriptor, Handle bootstrap, Object... arguments) {
      reset();
      super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
    }

    @Override
    public void visitEnd() {
      if (!delegates) {
        firstWrites.add(writes);
      }
    }

    private void jump(Label... targets) {
      reset();
      for (Label target : targets) {
        if (!passed.contains(target)) {
          pendingJumps.add(target);
        }
      }
    }

    private void push(@Nullable Object constant) {
      boolean followsThis = thisLoaded;
      reset();
      pushed = followsThis ? constant : null;
    }

    private void reset() {
      thisLoaded = false;
      pushed = null;
      pushedType = null;
      pushedStaticField = false;
    }
  }

  private static boolean isBoxing(String owner, String name, String descriptor) {
    return name.equals("valueOf")
        && owner.startsWith("java/lang/")
        && !owner.equals("java/lang/String")
        && descriptor.charAt(2) == ')';
  }

  private static @Nullable Object constantOf(int opcode) {
    if (opcode < Opcodes.ICONST_M1 || opcode > Opcodes.DCONST_1) {
      return null;
    } else if (opcode <= Opcodes.ICONST_5) {
      return opcode - Opcodes.ICONST_0;
    } else if (opcode <= Opcodes.LCONST_1) {
      return (long) (opcode - Opcodes.LCONST_0);
    } else if (opcode <= Opcodes.FCONST_2) {
      return (float) (opcode - Opcodes.FCONST_0);
    }
    return (double) (opcode - Opcodes.DCONST_0);
  }
}
