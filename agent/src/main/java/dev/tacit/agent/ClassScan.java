package dev.tacit.agent;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;

/**
 * Finds the methods that need rewriting, from the constant pool and without parsing any code. For
 * most classes the pool alone shows that there are none.
 */
final class ClassScan {
  // Constant pool tags, JVMS 4.4.
  private static final int UTF8 = 1;
  private static final int FIELD_REF = 9;
  private static final int METHOD_REF = 10;

  private final ClassReader reader;
  private final char[] buffer;
  private final String className;
  private boolean @Nullable [] wanted;
  private int[] maxLocals = {};
  private boolean[] touchesFields = {};
  private boolean[] reflects = {};

  private ClassScan(ClassReader reader) {
    this.reader = reader;
    buffer = new char[reader.getMaxStringLength()];
    className = reader.getClassName();
  }

  static ClassScan of(ClassReader reader, Scope scope, Ancestry ancestry) {
    ClassScan scan = new ClassScan(reader);
    scan.findCandidates(scope, ancestry);
    if (scan.wanted != null) {
      scan.findUses(scan.wanted, ancestry);
    }
    return scan;
  }

  static boolean mentions(ClassReader reader, String ascii) {
    for (int i = 1; i < reader.getItemCount(); i++) {
      int item = reader.getItem(i);
      if (item != 0
          && reader.readByte(item - 1) == UTF8
          && reader.readUnsignedShort(item) == ascii.length()) {
        int same = 0;
        while (same < ascii.length() && reader.readByte(item + 2 + same) == ascii.charAt(same)) {
          same++;
        }
        if (same == ascii.length()) {
          return true;
        }
      }
    }
    return false;
  }

  boolean foundAnything() {
    for (int method = 0; method < reflects.length; method++) {
      if (reflects[method] || touchesFields[method]) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether a method, counted in class-file order, may read or write a stored field. */
  boolean touchesFields(int method) {
    return method < touchesFields.length && touchesFields[method];
  }

  boolean reflects(int method) {
    return method < reflects.length && reflects[method];
  }

  int maxLocals(int method) {
    return maxLocals[method];
  }

  private void findCandidates(Scope scope, Ancestry ancestry) {
    int self = reader.readUnsignedShort(reader.header + 2);
    boolean scansFields = scope.scans(className);
    boolean selfTracked = scansFields && ancestry.shapeOf(className).isTracked();
    for (int i = 1, count = reader.getItemCount(); i < count; i++) {
      int item = reader.getItem(i);
      int tag = item == 0 ? 0 : reader.readByte(item - 1);
      if (tag == FIELD_REF && scansFields) {
        if (reader.readUnsignedShort(item) == self
            ? selfTracked
            : scope.mayWeave(reader.readClass(item, buffer))) {
          want(i);
        }
      } else if (tag == METHOD_REF
          && ReflectionSite.mayBeOwner(ownerNameLength(item))
          && ReflectionSite.of(className, reader.readClass(item, buffer), member(item, 0))
              != null) {
        want(i);
      }
    }
  }

  private void want(int constant) {
    if (wanted == null) {
      wanted = new boolean[reader.getItemCount()];
    }
    wanted[constant] = true;
  }

  /** Walks the class file's layout, JVMS 4.1, to each method's code. */
  private void findUses(boolean[] candidates, Ancestry ancestry) {
    int at = reader.header + 6;
    at += 2 + 2 * reader.readUnsignedShort(at);
    int fields = reader.readUnsignedShort(at);
    at += 2;
    for (int field = 0; field < fields; field++) {
      int attributes = reader.readUnsignedShort(at + 6);
      at += 8;
      for (int i = 0; i < attributes; i++) {
        at += 6 + reader.readInt(at + 2);
      }
    }
    int methods = reader.readUnsignedShort(at);
    at += 2;
    maxLocals = new int[methods];
    touchesFields = new boolean[methods];
    reflects = new boolean[methods];
    for (int method = 0; method < methods; method++) {
      int attributes = reader.readUnsignedShort(at + 6);
      at += 8;
      for (int i = 0; i < attributes; i++) {
        if (reader.readUTF8(at, buffer).equals("Code")) {
          maxLocals[method] = reader.readUnsignedShort(at + 8);
          searchCode(method, at + 14, reader.readInt(at + 10), candidates, ancestry);
        }
        at += 6 + reader.readInt(at + 2);
      }
    }
  }

  /** Matches at every byte. An operand that looks like an instruction only costs a parse. */
  private void searchCode(
      int method, int start, int length, boolean[] candidates, Ancestry ancestry) {
    for (int at = start; at < start + length - 2; at++) {
      int opcode = reader.readByte(at);
      if (opcode < Opcodes.GETFIELD || opcode > Opcodes.INVOKESTATIC) {
        continue;
      }
      int constant = reader.readUnsignedShort(at + 1);
      if (constant >= candidates.length || !candidates[constant]) {
        continue;
      }
      int item = reader.getItem(constant);
      if (reader.readByte(item - 1) == METHOD_REF) {
        reflects[method] |= opcode > Opcodes.PUTFIELD;
      } else if (opcode <= Opcodes.PUTFIELD) {
        Shape owner = ancestry.relyOn(reader.readClass(item, buffer), className);
        if (owner.storedField(member(item, 0), member(item, 2)) != null) {
          touchesFields[method] = true;
        } else {
          candidates[constant] = false;
        }
      }
    }
  }

  private int ownerNameLength(int reference) {
    int owner = reader.getItem(reader.readUnsignedShort(reference));
    return reader.readUnsignedShort(reader.getItem(reader.readUnsignedShort(owner)));
  }

  /** Reads a reference's name, at offset 0, or its descriptor, at offset 2. */
  private String member(int reference, int offset) {
    return reader.readUTF8(
        reader.getItem(reader.readUnsignedShort(reference + 2)) + offset, buffer);
  }
}
