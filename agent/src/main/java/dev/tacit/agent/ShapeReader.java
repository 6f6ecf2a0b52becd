package dev.tacit.agent;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.TypePath;

/** Lists a class's instance fields, and numbers the stored ones. */
final class ShapeReader extends ClassVisitor {
  private final String owner;
  private final @Nullable Shape parent;
  private final List<DeclaredField> fields = new ArrayList<>();
  private int nextSlot;

  private ShapeReader(String owner, @Nullable Shape parent) {
    super(Opcodes.ASM9);
    this.owner = owner;
    this.parent = parent;
    nextSlot = parent == null ? 0 : parent.slotCount();
  }

  static Shape read(
      ClassReader reader, Shape.Kind kind, @Nullable Shape parent, boolean serializable) {
    ShapeReader shape = new ShapeReader(reader.getClassName(), parent);
    reader.accept(shape, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return new Shape(
        kind, shape.owner, parent, List.copyOf(shape.fields), shape.nextSlot, serializable);
  }

  @Override
  public @Nullable FieldVisitor visitField(
      int access,
      String name,
      String descriptor,
      @Nullable String signature,
      @Nullable Object value) {
    if ((access & Opcodes.ACC_STATIC) != 0) {
      return null;
    }
    return new FieldVisitor(Opcodes.ASM9) {
      private boolean nullable;

      @Override
      public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
        nullable |= isNullable(annotation);
        return null;
      }

      @Override
      public @Nullable AnnotationVisitor visitTypeAnnotation(
          int typeRef, @Nullable TypePath path, String annotation, boolean visible) {
        nullable |= isNullable(annotation) && marksTheFieldItself(path, descriptor);
        return null;
      }

      @Override
      public void visitEnd() {
        boolean stored = (access & (Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC)) == 0;
        int slot = stored ? nextSlot++ : -1;
        boolean shadows = parent != null && parent.hasFieldNamed(name);
        fields.add(
            new DeclaredField(owner, access, name, descriptor, signature, slot, nullable, shadows));
      }
    };
  }

  private static boolean isNullable(String annotation) {
    return annotation.endsWith("/Nullable;")
        || annotation.endsWith("$Nullable;")
        || annotation.equals("LNullable;");
  }

  private static boolean marksTheFieldItself(@Nullable TypePath path, String descriptor) {
    if (path == null) {
      return true;
    }
    // Strictly, "@Nullable byte[]" marks the bytes. They cannot be null, so the array is meant.
    int harmless = descriptor.endsWith(";") ? TypePath.INNER_TYPE : TypePath.ARRAY_ELEMENT;
    for (int i = 0; i < path.getLength(); i++) {
      if (path.getStep(i) != harmless) {
        return false;
      }
    }
    return harmless == TypePath.INNER_TYPE || path.getLength() == descriptor.length() - 1;
  }
}
