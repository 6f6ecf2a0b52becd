package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.term.Term;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A stretch of code that the same rows run through. Every edge leads to a later block. */
final class Block {
  final int index;

  /** The nearest block that every path to this one goes through. */
  private final @Nullable Block dominator;

  /** The condition that the stretch does not throw. */
  Term completes = Term.TRUE;

  /** Decides between the successors; null if there is at most one. */
  @Nullable Term test;

  @Nullable Block whenTrue;
  @Nullable Block whenFalse;

  /** Adds a block to those of a method. */
  Block(List<Block> all, @Nullable Block dominator) {
    this.index = all.size();
    this.dominator = dominator;
    all.add(this);
  }

  Block commonDominator(Block other) {
    Block a = this;
    Block b = other;
    while (a.index != b.index) {
      if (a.index > b.index) {
        a = Objects.requireNonNull(a.dominator);
      } else {
        b = Objects.requireNonNull(b.dominator);
      }
    }
    return a;
  }
}
