package dev.tacit.agent;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;

/**
 * Decides which fields need a hook before a read: those that may have to be loaded, and those that
 * hand out something whose changes can only be found by comparing. All others stay plain reads.
 */
final class ReadHooks {
  private static final Set<String> UNTRACKABLE =
      Set.of(
          "java/lang/Object",
          "java/util/Date",
          "java/sql/Date",
          "java/sql/Time",
          "java/sql/Timestamp");

  private final Ancestry ancestry;

  ReadHooks(Ancestry ancestry) {
    this.ancestry = ancestry;
  }

  boolean neededFor(DeclaredField field) {
    return !field.isPrimitive() && (mayBeRelation(field) || handsOut(field, new HashSet<>()));
  }

  /**
   * Tells whether the class needs the field's hook method. Code in another loader may see less of
   * the field's type, and call it although {@link #neededFor} says no here.
   */
  boolean mayBeCalledFor(DeclaredField field) {
    return !field.isPrimitive()
        && (!field.descriptor().startsWith("Ljava/")
            || field.signature() != null
            || neededFor(field));
  }

  /** Looks for an entity or a type variable anywhere in the field's signature (JVMS 4.7.9.1). */
  private boolean mayBeRelation(DeclaredField field) {
    String type = field.signature() == null ? field.descriptor() : field.signature();
    for (int at = 0; at < type.length(); at++) {
      char sort = type.charAt(at);
      if (sort == 'T') {
        return true;
      }
      if (sort == 'L' || sort == '.') {
        int start = at + 1;
        do {
          at++;
        } while (";<.".indexOf(type.charAt(at + 1)) < 0);
        Shape.Kind kind =
            sort == 'L' ? ancestry.shapeOf(type.substring(start, at + 1)).kind() : Shape.Kind.PLAIN;
        if (kind == Shape.Kind.ENTITY || kind == Shape.Kind.UNKNOWN) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean handsOut(DeclaredField field, Set<String> recordsSeen) {
    String descriptor = field.descriptor();
    if (descriptor.charAt(0) != 'L') {
      return descriptor.charAt(0) == '[';
    }
    String type = descriptor.substring(1, descriptor.length() - 1);
    if (UNTRACKABLE.contains(type)) {
      return true;
    }
    if (ancestry.shapeOf(type).kind() != Shape.Kind.RECORD || !recordsSeen.add(type)) {
      return false;
    }
    ClassReader record = ancestry.read(type);
    if (record == null) {
      return true;
    }
    for (DeclaredField part : ShapeReader.read(record, Shape.Kind.RECORD, null, false).fields()) {
      if (handsOut(part, recordsSeen)) {
        return true;
      }
    }
    return false;
  }
}
