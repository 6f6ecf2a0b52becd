package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A method's variables on one path. As in the JVM, a long or a double takes two slots. */
final class Frame {
  /** The locals, and then the operand stack. */
  private final List<Term> slots;

  /** What the arrays and string builders that the method has made now hold. */
  final Map<Term, Term> contents;

  Block block;

  Frame(int localCount, Block block) {
    this.slots = new ArrayList<>(Collections.nCopies(localCount, Term.NOTHING));
    this.contents = new LinkedHashMap<>();
    this.block = block;
  }

  Frame(Frame original, Block block) {
    this.slots = new ArrayList<>(original.slots);
    this.contents = new LinkedHashMap<>(original.contents);
    this.block = block;
  }

  static int size(Class<?> type) {
    return type == long.class || type == double.class ? 2 : type == void.class ? 0 : 1;
  }

  Term local(int index) {
    return slots.get(index);
  }

  void setLocal(int index, Term value) {
    slots.set(index, value);
  }

  void push(Term value) {
    slots.add(value);
  }

  void push(Term value, Class<?> type) {
    for (int i = 0; i < size(type); i++) {
      slots.add(i == 0 ? value : Term.NOTHING);
    }
  }

  Term pop() {
    return slots.remove(slots.size() - 1);
  }

  Term pop(Class<?> type) {
    if (size(type) == 2) {
      pop();
    }
    return pop();
  }

  /** Copies the top {@code count} slots to below the next {@code depth} ones. */
  void duplicate(int count, int depth) {
    int top = slots.size();
    slots.addAll(top - count - depth, List.copyOf(slots.subList(top - count, top)));
  }

  /** Replaces every reference to an object. */
  void replace(Term object, Term replacement) {
    Collections.replaceAll(slots, object, replacement);
    contents.remove(object);
  }

  /** Joins the paths that arrive at one instruction. */
  static Frame join(List<Frame> frames, List<Block> blocks) {
    Frame first = frames.get(0);
    if (frames.size() == 1) {
      return first;
    }
    Block dominator = first.block;
    for (Frame frame : frames) {
      dominator = dominator.commonDominator(frame.block);
    }
    Frame joined = new Frame(first, new Block(blocks, dominator));
    Map<Block, Term> values = new HashMap<>();
    for (int slot = 0; slot < joined.slots.size(); slot++) {
      for (Frame frame : frames) {
        values.put(frame.block, frame.slots.get(slot));
      }
      joined.slots.set(slot, choose(values, blocks, dominator));
    }
    for (Term object : first.contents.keySet()) {
      for (Frame frame : frames) {
        values.put(frame.block, frame.contents.getOrDefault(object, Term.NOTHING));
      }
      if (values.containsValue(Term.NOTHING)) {
        joined.contents.remove(object);
      } else {
        joined.contents.put(object, choose(values, blocks, dominator));
      }
    }
    for (Frame frame : frames) {
      frame.block.whenTrue = joined.block;
    }
    return joined;
  }

  private static Term choose(Map<Block, Term> values, List<Block> blocks, Block dominator) {
    Term any = values.values().iterator().next();
    return Collections.frequency(values.values(), any) == values.size()
        ? any
        : Decisions.value(blocks, dominator, values);
  }
}
