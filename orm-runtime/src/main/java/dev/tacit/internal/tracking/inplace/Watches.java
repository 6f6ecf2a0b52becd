package dev.tacit.internal.tracking.inplace;

/** The arrays and Dates that one thread was handed. */
public final class Watches {
  public void watch(Object part, ValueOwner owner) {}

  public void compare() {}

  public void compareBehind() {}

  public void revert() {}

  public void inTransaction(boolean open) {}

  public boolean isEmpty() {
    return true;
  }
}
