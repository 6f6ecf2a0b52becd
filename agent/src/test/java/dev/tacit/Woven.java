package dev.tacit;

/** Stands in for the runtime's interface, and is as hidden. */
interface Woven {
  Object tacit$get(int slot);

  void tacit$set(int slot, Object value);

  Object tacit$new();
}
