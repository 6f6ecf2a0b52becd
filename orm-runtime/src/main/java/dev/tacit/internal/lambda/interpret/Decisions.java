package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.term.Choices;
import dev.tacit.internal.lambda.term.Logic;
import dev.tacit.internal.lambda.term.Op;
import dev.tacit.internal.lambda.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns the branches that lead to some values back into one term.
 *
 * <p>Listing the paths would take exponential time and space, since the jumps of {@code &&} and
 * {@code ||} share their targets. So neighbouring branches are merged until no target is shared,
 * which recovers the source's operators.
 */
@SuppressWarnings("ReferenceEquality")
final class Decisions {
  /** A leaf has a value, a branch has a test, and any other node just goes on to {@code yes}. */
  private static final class Node {
    Term completes = Term.TRUE;
    @Nullable Term value;
    @Nullable Term test;
    @Nullable Node yes;
    @Nullable Node no;
    int parents;
    @Nullable Outcome folded;

    @Nullable Node child(boolean side) {
      return side ? yes : no;
    }

    Term towards(boolean side) {
      Term condition = Objects.requireNonNull(test);
      return side ? condition : Logic.not(condition);
    }

    void set(@Nullable Term newTest, @Nullable Node newYes, @Nullable Node newNo) {
      test = newTest;
      yes = newYes;
      no = newNo;
    }

    void require(Term reached, Term condition) {
      if (!condition.is(Op.TRUE)) {
        completes = Logic.and(completes, Logic.implies(reached, condition));
      }
    }

    /** Returns true if the node can be merged into its only parent. */
    boolean isOwned() {
      return parents == 1 && value == null;
    }
  }

  private final List<Node> childrenFirst = new ArrayList<>();
  private final Map<Term, Node> leaves = new HashMap<>();

  private Decisions() {}

  /** Returns the value for the rows that reach one of the ends, starting from their dominator. */
  static Term value(List<Block> blocks, Block start, Map<Block, Term> ends) {
    return new Decisions().reduce(blocks, start, ends, false).value();
  }

  /** Returns what a whole method returns, and when it gets that far. */
  static Outcome outcome(List<Block> blocks, Map<Block, Term> returns) {
    return new Decisions().reduce(blocks, blocks.get(0), returns, true);
  }

  private Outcome reduce(List<Block> blocks, Block start, Map<Block, Term> ends, boolean checked) {
    Map<Block, Node> nodes = new HashMap<>();
    for (int i = blocks.size() - 1; i >= start.index; i--) {
      Block block = blocks.get(i);
      Term end = ends.get(block);
      Node yes = end != null ? leaf(end) : nodes.get(block.whenTrue);
      Node no = end != null ? null : nodes.get(block.whenFalse);
      nodes.put(block, node(checked ? block.completes : Term.TRUE, block.test, yes, no));
    }
    for (Node node : List.copyOf(childrenFirst)) {
      boolean changed = true;
      while (changed) {
        changed = node.test == null ? absorbNext(node) : merge(node);
      }
    }
    return fold(nodes.get(start));
  }

  private Node leaf(Term value) {
    Node leaf = leaves.get(value);
    if (leaf == null) {
      leaf = new Node();
      leaf.value = value;
      leaves.put(value, leaf);
    }
    return leaf;
  }

  // A null child stands for paths whose value does not matter.
  private @Nullable Node node(
      Term completes, @Nullable Term test, @Nullable Node yes, @Nullable Node no) {
    boolean branches = yes != null && no != null && yes != no;
    Node next = yes == null ? no : yes;
    if (!branches && completes.is(Op.TRUE)) {
      return next;
    }
    Node node = new Node();
    node.completes = completes;
    node.set(branches ? test : null, next, branches ? no : null);
    addParent(node.yes, 1);
    addParent(node.no, 1);
    childrenFirst.add(node);
    return node;
  }

  private static void addParent(@Nullable Node node, int change) {
    if (node != null) {
      node.parents += change;
    }
  }

  private static boolean absorbNext(Node node) {
    Node next = node.yes;
    if (next == null || !next.isOwned()) {
      return false;
    }
    node.require(Term.TRUE, next.completes);
    node.set(next.test, next.yes, next.no);
    return true;
  }

  private static boolean merge(Node node) {
    Node yes = node.yes;
    Node no = node.no;
    if (yes == null || no == null || yes == no) {
      addParent(yes == no ? yes : null, -1);
      node.set(null, yes == null ? no : yes, null);
      return true;
    }
    return absorb(node, true, yes, no)
        || absorb(node, false, no, yes)
        || mergeConditional(node, yes, no)
        || gather(node);
  }

  /** Merges a child that only checks, or one that shares a target: {@code a && b}. */
  private static boolean absorb(Node node, boolean side, Node child, Node sibling) {
    boolean deadEnd = child.value == null && child.yes == null;
    if (!child.isOwned() && !deadEnd) {
      return false;
    }
    Term reached = node.towards(side);
    if (child.test == null) {
      node.set(reached, child.yes, sibling);
    } else if (child.yes == sibling || child.no == sibling) {
      boolean away = child.no == sibling;
      node.set(Logic.and(reached, child.towards(away)), child.child(away), sibling);
      sibling.parents--;
    } else {
      return false;
    }
    node.require(reached, child.completes);
    return true;
  }

  /** Merges two children with the same targets: {@code a ? b : c} as a condition. */
  private static boolean mergeConditional(Node node, Node yes, Node no) {
    boolean parallel = yes.yes == no.yes && yes.no == no.no;
    boolean crossed = yes.yes == no.no && yes.no == no.yes;
    if (!yes.isOwned() || !no.isOwned() || !(parallel || crossed)) {
      return false;
    }
    Term test = node.towards(true);
    node.require(Term.TRUE, Logic.choose(test, yes.completes, no.completes));
    node.set(Logic.choose(test, yes.towards(true), no.towards(parallel)), yes.yes, yes.no);
    addParent(yes.yes, -1);
    addParent(yes.no, -1);
    return true;
  }

  /**
   * Joins all edges to the code after a statement that has early returns. The node then asks
   * whether that code is reached, and repeats the statement's tests only if it is not.
   */
  private static boolean gather(Node node) {
    Map<Node, Integer> exits = new LinkedHashMap<>();
    countExits(node, exits);
    for (Map.Entry<Node, Integer> exit : exits.entrySet()) {
      Node shared = exit.getKey();
      if (shared.value == null && exit.getValue() == shared.parents) {
        Outcome region = reaches(node, shared);
        node.set(region.value(), shared, without(node, shared));
        node.completes = region.completes();
        shared.parents = 1;
        return true;
      }
    }
    return false;
  }

  private static void countExits(Node node, Map<Node, Integer> exits) {
    for (Node child : new Node[] {node.yes, node.no}) {
      if (child != null && child.isOwned()) {
        countExits(child, exits);
      } else if (child != null) {
        exits.put(child, exits.getOrDefault(child, 0) + 1);
      }
    }
  }

  private static Outcome reaches(Node node, Node target) {
    Outcome yes = reachesThrough(node.yes, target);
    Outcome no = reachesThrough(node.no, target);
    Term test = node.test == null ? Term.TRUE : node.test;
    return new Outcome(
        Logic.choose(test, yes.value(), no.value()),
        Logic.and(node.completes, Logic.choose(test, yes.completes(), no.completes())));
  }

  private static Outcome reachesThrough(@Nullable Node child, Node target) {
    return child != null && child.isOwned()
        ? reaches(child, target)
        : new Outcome(Term.truth(child == target), Term.TRUE);
  }

  private static @Nullable Node without(Node node, Node target) {
    Node yes = withoutThrough(node.yes, target);
    Node no = withoutThrough(node.no, target);
    if (yes == null || no == null) {
      return yes == null ? no : yes;
    }
    Node copy = new Node();
    copy.set(node.test, yes, no);
    copy.parents = 1;
    return copy;
  }

  private static @Nullable Node withoutThrough(@Nullable Node child, Node target) {
    if (child == null || child == target) {
      return null;
    }
    return child.isOwned() ? without(child, target) : child;
  }

  private static Outcome fold(@Nullable Node node) {
    if (node == null) {
      return new Outcome(Term.NOTHING, Term.TRUE);
    } else if (node.value != null) {
      return new Outcome(node.value, Term.TRUE);
    }
    if (node.folded == null) {
      Outcome yes = fold(node.yes);
      Outcome no = fold(node.no);
      Term test = node.test == null ? Term.TRUE : node.test;
      node.folded =
          new Outcome(
              Choices.of(test, yes.value(), no.value()),
              Logic.and(node.completes, Logic.choose(test, yes.completes(), no.completes())));
    }
    return node.folded;
  }
}
