package dev.tacit.internal.query.sql;

/** The {@code from} clause of a query or subquery, which grows as paths ask for joins. */
final class Scope {
  /** How many queries enclose this one. */
  final int level;

  final StringBuilder from = new StringBuilder();

  /** The level of the outermost scope that this one has referred to. */
  int outermostUsed;

  Scope(int level) {
    this.level = level;
    this.outermostUsed = level;
  }
}
