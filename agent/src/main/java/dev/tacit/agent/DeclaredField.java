package dev.tacit.agent;

import org.jspecify.annotations.Nullable;

/**
 * An instance field of a woven class.
 *
 * @param slot its number among the hierarchy's stored fields, or -1 if it is not stored
 * @param shadows whether a superclass has a field of the same name
 */
record DeclaredField(
    String owner,
    int access,
    String name,
    String descriptor,
    @Nullable String signature,
    int slot,
    boolean nullable,
    boolean shadows) {

  boolean isStored() {
    return slot >= 0;
  }

  boolean isPrimitive() {
    return descriptor.length() == 1;
  }

  /** Names the instance method that stands in for {@code putfield}. */
  String writer() {
    return accessor("tacit$write$");
  }

  String writerDescriptor() {
    return "(" + descriptor + ")V";
  }

  /** Names the static method that runs before {@code getfield}. */
  String reader() {
    return accessor("tacit$read$");
  }

  private String accessor(String prefix) {
    return shadows ? prefix + slot + "$" + name : prefix + name;
  }
}
