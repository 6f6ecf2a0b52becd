package dev.tacit.internal.schema;

import java.util.List;

/** A table or column that the classes need. */
interface Wanted {
  String name();

  /** Returns the class or field that it stores, by which it is known when its name changes. */
  String javaName();

  /** Returns the names in {@code @RenamedFrom}. */
  List<String> formerNames();

  /** Returns its name in messages, such as "User.email". */
  String label();
}
