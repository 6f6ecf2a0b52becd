package dev.tacit.internal.lambda.term;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where to find some known terms among the values of a call. */
public final class Slots {
  private final int[] slots;
  private final @Nullable Object[] constants;

  public Slots(List<Term> terms) {
    slots = new int[terms.size()];
    constants = new Object[terms.size()];
    for (int i = 0; i < slots.length; i++) {
      Term term = terms.get(i);
      slots[i] = term.is(Op.CONSTANT) ? -1 : term.detail(Integer.class);
      constants[i] = term.is(Op.CONSTANT) ? term.value() : null;
    }
  }

  /** Returns the terms' values in a new array. */
  public @Nullable Object[] read(@Nullable Object[] values) {
    @Nullable Object[] read = new Object[slots.length];
    for (int i = 0; i < read.length; i++) {
      read[i] = slots[i] < 0 ? constants[i] : values[slots[i]];
    }
    return read;
  }
}
