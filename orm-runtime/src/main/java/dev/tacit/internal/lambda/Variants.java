package dev.tacit.internal.lambda;

import dev.tacit.internal.lambda.term.Step;
import dev.tacit.internal.lambda.term.Tape;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The translations of one lambda: one for each way that its row-independent parts have gone, such
 * as an optional filter being null or not. Their tapes form a tree that a call walks without locks.
 */
final class Variants {
  /** Forty optional filters have too many combinations to keep; the rest are translated anew. */
  private static final int MAX_VARIANTS = 256;

  /** A step with the outcomes that it has had, or else the end of a tape. */
  private static final class Node {
    final @Nullable Step step;
    final @Nullable Translation translation;

    /** Each outcome, followed by its node. */
    volatile Object[] edges = {};

    Node(@Nullable Step step, @Nullable Translation translation) {
      this.step = step;
      this.translation = translation;
    }

    @Nullable Node next(Object outcome) {
      Object[] known = edges;
      for (int i = 0; i < known.length; i += 2) {
        if (known[i].equals(outcome)) {
          return (Node) known[i + 1];
        }
      }
      return null;
    }

    void link(Object outcome, Node next) {
      Object[] grown = Arrays.copyOf(edges, edges.length + 2);
      grown[grown.length - 2] = outcome;
      grown[grown.length - 1] = next;
      edges = grown;
    }
  }

  /** One call's values, and the translation that they lead to. */
  static final class Call {
    @Nullable Object[] values;
    int filled = 1;
    @Nullable Translation translation;

    private Call(Object lambda, int capacity) {
      values = new Object[capacity];
      values[0] = lambda;
    }
  }

  private volatile @Nullable Node first;
  private volatile int capacity = 1;
  private int count;

  /** Runs the recorded steps for a lambda, as far as an earlier call has gone the same way. */
  Call replay(Object lambda) {
    Call call = new Call(lambda, capacity);
    Node node = first;
    while (node != null && node.step != null) {
      if (call.filled == call.values.length) {
        call.values = Arrays.copyOf(call.values, call.filled * 2);
      }
      Object result = node.step.run(call.values);
      call.values[call.filled++] = result;
      node = node.next(node.step.outcome(result));
    }
    call.translation = node == null ? null : node.translation;
    return call;
  }

  /** Keeps a translation, and returns false if there is no room or another thread was first. */
  synchronized boolean add(Tape tape, Translation translation) {
    List<Step> steps = tape.steps();
    Node parent = null;
    int depth = 0;
    for (Node node = first; node != null; node = node.next(outcome(tape, depth++))) {
      if (node.step == null || count == MAX_VARIANTS) {
        return false;
      }
      parent = node;
    }
    Node rest = new Node(null, translation);
    for (int i = steps.size() - 1; i >= depth; i--) {
      Node node = new Node(steps.get(i), null);
      node.link(outcome(tape, i), rest);
      rest = node;
    }
    capacity = Math.max(capacity, steps.size() + 1);
    count++;
    if (parent == null) {
      first = rest;
    } else {
      parent.link(outcome(tape, depth - 1), rest);
    }
    return true;
  }

  private static Object outcome(Tape tape, int step) {
    return tape.steps().get(step).outcome(tape.values()[step + 1]);
  }
}
