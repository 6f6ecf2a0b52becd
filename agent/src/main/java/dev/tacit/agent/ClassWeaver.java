package dev.tacit.agent;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.V1_7;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;

/** Turns an entity class or a {@code @Json} class into one that the runtime can track and fill. */
final class ClassWeaver extends ClassVisitor {
  private final ClassReader reader;
  private final Shape shape;
  private final boolean redefined;
  private final ClassRewriter rewriter;
  private final ConstructorSurvey constructors;
  private final boolean isAbstract;
  private int nextMethod;

  private ClassWeaver(
      ClassReader reader,
      Shape shape,
      boolean redefined,
      ClassRewriter rewriter,
      ClassVisitor out) {
    super(ASM9, out);
    this.reader = reader;
    this.shape = shape;
    this.redefined = redefined;
    this.rewriter = rewriter;
    constructors = ConstructorSurvey.of(reader);
    isAbstract = (reader.getAccess() & ACC_ABSTRACT) != 0;
  }

  static void weave(
      ClassReader reader,
      Shape shape,
      boolean redefined,
      ClassRewriter rewriter,
      ClassVisitor out) {
    if (reader.readUnsignedShort(6) < V1_7) {
      throw new CannotRewriteException(
          "it is compiled for Java 6 or older, and may lack stack map frames. Compile it with"
              + " --release 17");
    }
    ClassVisitor weaver =
        shape.serializable()
            ? Serialization.keepingVersionUid(
                new ClassWeaver(
                    reader, shape, redefined, rewriter, Serialization.hooking(shape, out)))
            : new ClassWeaver(reader, shape, redefined, rewriter, out);
    reader.accept(weaver, ClassReader.EXPAND_FRAMES);
  }

  @Override
  public void visit(
      int version,
      int access,
      String name,
      @Nullable String signature,
      String superName,
      String[] interfaces) {
    if (Arrays.asList(interfaces).contains(Abi.WOVEN)) {
      super.visit(version, access, name, signature, superName, interfaces);
      return;
    }
    String[] withWoven = Arrays.copyOf(interfaces, interfaces.length + 1);
    withWoven[interfaces.length] = Abi.WOVEN;
    String withWovenSignature = signature == null ? null : signature + "L" + Abi.WOVEN + ";";
    super.visit(version, access, name, withWovenSignature, superName, withWoven);
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    if ((access & ACC_SYNTHETIC) != 0 && name.startsWith(Abi.MEMBER_PREFIX)) {
      return null; // Copied from the loaded class by another agent, and about to be added again.
    }
    // Only a constructor may write a final field (JVMS 6.5, putfield), and a load runs none.
    boolean stored = (access & ACC_STATIC) == 0 && shape.storedField(name, descriptor) != null;
    return super.visitField(
        stored ? access & ~ACC_FINAL : access, name, descriptor, signature, value);
  }

  @Override
  public MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    MethodVisitor out = super.visitMethod(access, name, descriptor, signature, exceptions);
    MethodVisitor rewriting =
        rewriter.rewriting(
            nextMethod++, name, shape.kind() == Shape.Kind.ENTITY ? new CloneRewriter(out) : out);
    return name.equals("<init>")
        ? ConstructorRewriter.original(shape.name(), descriptor, savesItself(), rewriting, out)
        : rewriting;
  }

  @Override
  public void visitEnd() {
    if (savesItself() && constructors.anyDelegates()) {
      reader.accept(new DelegateCopier(), ClassReader.EXPAND_FRAMES);
    }
    Accessors accessors = new Accessors(cv, shape);
    StringBuilder layout = new StringBuilder().append(shape.firstSlot());
    for (DeclaredField field : shape.fields()) {
      if (field.isStored()) {
        accessors.addWriter(field);
        if (rewriter.readHooks().mayBeCalledFor(field)) {
          accessors.addReader(field);
        }
        describe(field, layout);
      }
    }
    addConstant(Abi.LAYOUT_FIELD, "Ljava/lang/String;", layout.toString());
    if (savesItself()) {
      accessors.addConstructedMark(redefined);
    }
    new RawAccess(cv, shape, reader.getSuperName()).addAll(isAbstract);
    super.visitEnd();
  }

  private boolean savesItself() {
    return shape.kind() == Shape.Kind.ENTITY && !isAbstract;
  }

  /** Appends the field's entry, in the form that the runtime's ClassLayout reads. */
  private void describe(DeclaredField field, StringBuilder layout) {
    layout.append(';').append(field.name()).append('/');
    layout.append(field.nullable() ? "n" : "");
    layout.append(rewriter.readHooks().neededFor(field) ? "r" : "");
    ConstructorSurvey.Constant initial = constructors.initializerOf(field);
    if (initial != null) {
      layout.append(initial.namesStaticField() ? 's' : 'c');
      addConstant(Abi.INITIAL_FIELD_PREFIX + field.name(), initial.descriptor(), initial.value());
    }
  }

  private void addConstant(String name, String descriptor, Object value) {
    cv.visitField(
            ACC_PRIVATE | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC, name, descriptor, null, value)
        .visitEnd();
  }

  /** Adds a private twin of each constructor that another one calls through {@code this(...)}. */
  private final class DelegateCopier extends ClassVisitor {
    private int method = -1;

    DelegateCopier() {
      super(ASM9);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      method++;
      if (!name.equals("<init>") || !constructors.isDelegatedTo(descriptor)) {
        return null;
      }
      MethodVisitor out =
          ClassWeaver.this.cv.visitMethod(
              ACC_PRIVATE | ACC_SYNTHETIC,
              name,
              ConstructorRewriter.twinDescriptor(descriptor),
              null,
              null);
      return ConstructorRewriter.twin(
          shape.name(), descriptor, rewriter.rewriting(method, name, new CloneRewriter(out)), out);
    }
  }
}
