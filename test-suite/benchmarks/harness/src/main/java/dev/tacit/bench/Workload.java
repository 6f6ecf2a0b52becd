package dev.tacit.bench;

import java.util.Locale;

/** What each contender is measured on. */
public enum Workload {
  INSERT(50_000, "insert %,d"),
  LOAD(50_000, "load %,d"),
  UPDATE_MANY(10_000, "update %,d"),
  UPDATE_ONE(50_000, "update 1 of %,d loaded"),
  GET(5_000, "%,d gets"),
  QUERY(2_000, "%,d small queries"),
  WALK(1_000, "walk %,d x " + Data.POSTS_EACH + ", lazily"),
  READ_MODIFY_WRITE(2_000, "%,d read-modify-writes"),
  COLD_START(1, "cold start to first query"),
  HEAP(50_000, "heap per loaded object (bytes)");

  private final int usualCount;
  private final String label;

  Workload(int usualCount, String label) {
    this.usualCount = usualCount;
    this.label = label;
  }

  /** Returns the number of rows or operations, where a size of 1 is the usual one. */
  public int count(double size) {
    return (int) Math.max(1, Math.round(usualCount * size));
  }

  public String label(double size) {
    return String.format(Locale.ROOT, label, count(size));
  }
}
