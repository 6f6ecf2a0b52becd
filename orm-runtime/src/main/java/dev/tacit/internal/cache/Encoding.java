package dev.tacit.internal.cache;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns the elements of a cached value into a JSON array, and back. */
abstract class Encoding {
  private final String shape;
  private final String listShape;
  private final long tables;

  /**
   * Describes the elements.
   *
   * @param shape differs between two classes, and between two versions of one
   * @param tables the footprint mask of the tables that any such value depends on
   */
  Encoding(String shape, long tables) {
    this.shape = shape;
    this.tables = tables;
    listShape = "list of " + shape;
  }

  final String shape() {
    return shape;
  }

  final String listShape() {
    return listShape;
  }

  final long tables() {
    return tables;
  }

  abstract String encode(List<?> elements);

  /** Returns a list that the caller owns, or null if the entry no longer gives its value. */
  abstract @Nullable List<@Nullable Object> decode(Entry entry);
}
