package dev.tacit.bench;

/** Jobs that Tacit runs with a fixed amount of work shared among more and more threads. */
public enum Contention {
  WRITE_BEHIND(192_000, "`new` outside a transaction"),
  TRANSACTIONS(1_920, "read-modify-write transactions on separate rows"),
  READS(32_000, "gets");

  public final int usualCount;
  public final String label;

  Contention(int usualCount, String label) {
    this.usualCount = usualCount;
    this.label = label;
  }
}
