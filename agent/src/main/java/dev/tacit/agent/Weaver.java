package dev.tacit.agent;

import java.util.Arrays;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Rewrites one class file, if it has anything to do with entities. */
final class Weaver {
  private final Scope scope;
  private final BridgeInstaller bridge;
  private final ShapeCache shapes = new ShapeCache();

  /** A rewritten class, with the names of its methods that read or write stored fields. */
  @SuppressWarnings("ArrayRecordComponent")
  record Result(
      String name, byte[] bytes, String summary, boolean woven, Set<String> accessingMethods) {}

  Weaver(Scope scope, BridgeInstaller bridge) {
    this.scope = scope;
    this.bridge = bridge;
  }

  Scope scope() {
    return scope;
  }

  /**
   * Returns the new class file, or null if the class stays as it is.
   *
   * @param redefined the class that the bytes are to replace, if it is already loaded
   */
  @Nullable Result rewrite(ClassLoader loader, byte[] bytes, @Nullable Class<?> redefined) {
    ClassReader reader = ClassFiles.reader(bytes);
    String name = reader.getClassName();
    if (Abi.isHookType(name)) {
      return new Result(name, HookExposer.expose(reader), "hooks made public", true, Set.of());
    }
    Ancestry ancestry = new Ancestry(loader, scope, shapes);
    Shape shape = ancestry.define(reader);
    boolean weave = shape.weaves(name);
    if (weave && (isWoven(reader) || (redefined != null && !isWoven(redefined)))) {
      return null;
    }
    ClassScan scan = ClassScan.of(reader, scope, ancestry);
    boolean proxy = !weave && shape.isTracked() && ClassScan.mentions(reader, Abi.RAW_GETTER);
    if (!weave && !proxy && !scan.foundAnything()) {
      return null;
    }
    // Sharing the reader's constant pool lets ASM copy untouched methods as they are.
    ClassWriter writer = new ClassWriter(reader, 0);
    ClassRewriter rewriter =
        new ClassRewriter(proxy ? new ProxyTrimmer(writer) : writer, name, scan, ancestry, bridge);
    if (weave) {
      ClassWeaver.weave(reader, shape, redefined != null, rewriter, writer);
    } else {
      reader.accept(rewriter, 0);
      if (!proxy && !rewriter.changedAnything()) {
        return null;
      }
    }
    String kind = shape.kind() == Shape.Kind.ENTITY ? "entity, " : "@Json class, ";
    return new Result(
        name,
        ClassFiles.withVersionOf(bytes, writer.toByteArray()),
        (weave ? kind : proxy ? "mock or proxy, " : "") + rewriter.summary(),
        weave,
        rewriter.accessingMethods());
  }

  /**
   * The interface alone proves nothing. When Byte Buddy redefines a class ahead of this agent, it
   * copies the loaded class's interfaces and fields into the compiler's bytes, but no methods.
   */
  private static boolean isWoven(ClassReader reader) {
    return Arrays.asList(reader.getInterfaces()).contains(Abi.WOVEN)
        && ClassScan.mentions(reader, Abi.RAW_GETTER);
  }

  static boolean isWoven(Class<?> loaded) {
    for (Class<?> implemented : loaded.getInterfaces()) {
      if (implemented.getName().equals("dev.tacit.Woven")) {
        return true;
      }
    }
    return false;
  }

  /** Makes a hook type and its static methods public, so that rewritten code may call them. */
  private static final class HookExposer extends ClassVisitor {
    private HookExposer(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    static byte[] expose(ClassReader reader) {
      ClassWriter writer = new ClassWriter(reader, 0);
      reader.accept(new HookExposer(writer), 0);
      return writer.toByteArray();
    }

    @Override
    public void visit(
        int version,
        int access,
        String name,
        @Nullable String signature,
        String superName,
        String[] interfaces) {
      super.visit(version, access | Opcodes.ACC_PUBLIC, name, signature, superName, interfaces);
    }

    @Override
    public MethodVisitor visitMethod(
        int access,
        String name,
        String descriptor,
        @Nullable String signature,
        String @Nullable [] exceptions) {
      boolean hook =
          (access & (Opcodes.ACC_STATIC | Opcodes.ACC_PRIVATE)) == Opcodes.ACC_STATIC
              && !name.equals("<clinit>");
      return super.visitMethod(
          hook ? access | Opcodes.ACC_PUBLIC : access, name, descriptor, signature, exceptions);
    }
  }
}
