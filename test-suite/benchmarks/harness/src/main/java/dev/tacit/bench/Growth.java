package dev.tacit.bench;

/** Jobs that Tacit runs at a usual size and at ten times that. */
public enum Growth {
  STREAM(1_000_000, "objects made with `new` and streamed back, in `-Xmx96m`"),
  LIST(10_000, "links in one list"),
  CHAIN(10_000, "new objects in a chain"),
  JSON(1_000_000, "bytes in one JSON value"),
  TRANSACTION(50_000, "rows in one transaction"),
  MODEL(50, "entity classes"),
  ALTERNATE(1_000, "writes, each followed by a query");

  public final int usualCount;
  public final String label;

  Growth(int usualCount, String label) {
    this.usualCount = usualCount;
    this.label = label;
  }
}
