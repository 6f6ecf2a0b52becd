package dev.tacit.agent;

import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Removes a generated subclass's overrides of the {@link RawAccess} methods. A mock would answer
 * them by doing nothing, and an assignment to its field would vanish.
 */
final class ProxyTrimmer extends ClassVisitor {
  private static final Set<String> RAW_ACCESS =
      Set.of(Abi.RAW_GETTER, Abi.RAW_SETTER, Abi.FACTORY, Abi.NODE);

  ProxyTrimmer(ClassVisitor next) {
    super(Opcodes.ASM9, next);
  }

  @Override
  public @Nullable MethodVisitor visitMethod(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      String @Nullable [] exceptions) {
    return RAW_ACCESS.contains(name)
        ? null
        : super.visitMethod(access, name, descriptor, signature, exceptions);
  }
}
