package dev.tacit.internal.query.tree;

/**
 * Each element in turn of a to-many or a JSON collection, or each value of a JSON map. It is in
 * scope inside the {@code Exists}, {@code Count} or {@code Sum} that names it, and equal only to
 * itself. A null collection has no elements.
 */
public final class Variable implements Expr {
  private final Expr collection;
  private final ExprType type;
  private final boolean padded;

  public Variable(Expr collection) {
    this(collection, false);
  }

  /**
   * Ranges over a collection.
   *
   * @param padded whether an empty collection gives one null element, as an outer join does
   */
  public Variable(Expr collection, boolean padded) {
    ExprType element = collection.type().element();
    if (element == null) {
      throw new IllegalArgumentException("Not a collection: " + collection.type());
    }
    this.collection = collection;
    this.type = element;
    this.padded = padded;
  }

  public Expr collection() {
    return collection;
  }

  public boolean padded() {
    return padded;
  }

  @Override
  public ExprType type() {
    return type;
  }
}
