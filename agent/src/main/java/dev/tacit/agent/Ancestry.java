package dev.tacit.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Opcodes;

/** Tells what a class is, as one loader sees it, from class files alone. */
final class Ancestry {
  private static final List<String> PROXY_MARKS =
      List.of(
          "$MockitoMock$",
          "$ByteBuddy$",
          "$$SpringCGLIB$$",
          "$$EnhancerBy",
          "$$$EasyMock$",
          "$SpockMock$",
          "_$$_jvst");

  private final ClassLoader loader;
  private final Scope scope;
  private final ShapeCache cache;
  private ShapeCache.@Nullable Entry known;

  Ancestry(ClassLoader loader, Scope scope, ShapeCache cache) {
    this.loader = loader;
    this.scope = scope;
    this.cache = cache;
  }

  /** Takes note of the class that is being defined, whose bytes outrank any resource. */
  Shape define(ClassReader reader) {
    String name = reader.getClassName();
    if (!scope.mayWeave(name) || name.equals(Abi.ENTITY)) {
      return shapeOf(name);
    }
    Shape shape = parse(reader);
    known().shapes().put(name, shape);
    String misled = shape.weaves(name) ? cache.misledBy(loader, name) : null;
    if (misled != null) {
      throw new CannotRewriteException(
          misled.replace('/', '.')
              + " uses it and was loaded first, when its class loader offered no class file to"
              + " show what it is. Have that loader serve class files as resources, or load this"
              + " class first");
    }
    return shape;
  }

  /** As {@link #shapeOf}, for a user that goes untracked if the answer is wrongly "plain". */
  Shape relyOn(String name, String user) {
    Shape shape = shapeOf(name);
    if (shape.kind() == Shape.Kind.UNKNOWN) {
      known().takenForPlain().putIfAbsent(name, user);
    }
    return shape;
  }

  Shape shapeOf(String name) {
    if (name.equals(Abi.ENTITY)) {
      return Shape.ENTITY_ROOT;
    }
    if (!scope.mayWeave(name)) {
      return Shape.PLAIN;
    }
    Shape shape = known().shapes().get(name);
    if (shape == null) {
      ClassReader reader = read(name);
      shape = reader == null ? Shape.UNKNOWN : parse(reader);
      known().shapes().putIfAbsent(name, shape);
    }
    return shape.kind() == Shape.Kind.UNKNOWN ? definedAbove(name) : shape;
  }

  @Nullable ClassReader read(String name) {
    byte[] bytes = ClassFiles.find(loader, name);
    return bytes == null ? null : ClassFiles.reader(bytes);
  }

  private Shape definedAbove(String name) {
    for (ClassLoader above = loader.getParent(); above != null; above = above.getParent()) {
      Shape shape = cache.of(above).shapes().get(name);
      if (shape != null && shape.kind() != Shape.Kind.UNKNOWN) {
        return shape;
      }
    }
    return Shape.UNKNOWN;
  }

  private Shape parse(ClassReader reader) {
    String superName = reader.getSuperName();
    if (superName == null || (reader.getAccess() & Opcodes.ACC_INTERFACE) != 0) {
      return Shape.PLAIN;
    }
    if (superName.equals("java/lang/Record")) {
      return Shape.RECORD;
    }
    if (superName.equals("java/lang/Object")) {
      return isMarkedJson(reader)
          ? ShapeReader.read(reader, Shape.Kind.JSON, null, implementsSerializable(reader))
          : Shape.PLAIN;
    }
    Shape parent = relyOn(superName, reader.getClassName());
    if (!parent.isTracked()) {
      return Shape.PLAIN;
    }
    if (isGenerated(reader) || !parent.name().equals(superName)) {
      return parent;
    }
    return ShapeReader.read(
        reader,
        parent.kind(),
        superName.equals(Abi.ENTITY) ? null : parent,
        parent.serializable() || implementsSerializable(reader));
  }

  private static boolean isGenerated(ClassReader reader) {
    String name = reader.getClassName();
    for (String mark : PROXY_MARKS) {
      if (name.contains(mark)) {
        return true;
      }
    }
    return (reader.getAccess() & Opcodes.ACC_SYNTHETIC) != 0;
  }

  private boolean implementsSerializable(ClassReader reader) {
    for (String name : reader.getInterfaces()) {
      if (name.equals("java/io/Serializable") || name.equals("java/io/Externalizable")) {
        return true;
      }
      ClassReader implemented = name.startsWith("java/") ? null : read(name);
      if (implemented != null && implementsSerializable(implemented)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isMarkedJson(ClassReader reader) {
    if (!ClassScan.mentions(reader, Abi.JSON_ANNOTATION)) {
      return false;
    }
    boolean[] marked = {false};
    reader.accept(
        new ClassVisitor(Opcodes.ASM9) {
          @Override
          public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
            marked[0] |= annotation.equals(Abi.JSON_ANNOTATION);
            return null;
          }
        },
        ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    return marked[0];
  }

  private ShapeCache.Entry known() {
    if (known == null) {
      known = cache.of(loader);
    }
    return known;
  }
}
