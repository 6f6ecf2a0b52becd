package dev.tacit.agent;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the agent knows of a class. Classes that are not woven share a few nameless shapes.
 *
 * @param parent the superclass's shape, if that is woven
 * @param fields the instance fields that the class itself declares, stored or not
 * @param slotCount the number of stored fields, inherited ones included
 */
record Shape(
    Kind kind,
    String name,
    @Nullable Shape parent,
    List<DeclaredField> fields,
    int slotCount,
    boolean serializable) {

  enum Kind {
    ENTITY,
    JSON,
    RECORD,
    PLAIN,
    /** Its loader offers no class file for it. */
    UNKNOWN
  }

  static final Shape ENTITY_ROOT = new Shape(Kind.ENTITY, Abi.ENTITY, null, List.of(), 0, false);
  static final Shape RECORD = new Shape(Kind.RECORD, "", null, List.of(), 0, false);
  static final Shape PLAIN = new Shape(Kind.PLAIN, "", null, List.of(), 0, false);
  static final Shape UNKNOWN = new Shape(Kind.UNKNOWN, "", null, List.of(), 0, false);

  boolean isTracked() {
    return kind == Kind.ENTITY || kind == Kind.JSON;
  }

  /** Tells whether this is the class's own shape: a generated subclass has its parent's. */
  boolean weaves(String className) {
    return isTracked() && name.equals(className) && !name.equals(Abi.ENTITY);
  }

  int firstSlot() {
    return parent == null ? 0 : parent.slotCount;
  }

  /** Resolves a field reference as the JVM does (JVMS 5.4.3.2), if it means a stored field. */
  @Nullable DeclaredField storedField(String fieldName, String descriptor) {
    for (DeclaredField field : fields) {
      if (field.name().equals(fieldName) && field.descriptor().equals(descriptor)) {
        return field.isStored() ? field : null;
      }
    }
    return parent == null ? null : parent.storedField(fieldName, descriptor);
  }

  boolean hasFieldNamed(String fieldName) {
    for (DeclaredField field : fields) {
      if (field.name().equals(fieldName)) {
        return true;
      }
    }
    return parent != null && parent.hasFieldNamed(fieldName);
  }
}
