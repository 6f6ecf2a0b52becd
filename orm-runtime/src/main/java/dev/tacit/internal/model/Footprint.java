package dev.tacit.internal.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable set of hierarchies of one model. A junction counts as its owner's. */
public final class Footprint {
  public static final Footprint NONE = new Footprint(new long[0], 0);
  public static final Footprint ALL = new Footprint(null, -1);

  /** One bit for each root's index; null stands for every hierarchy. */
  private final long @Nullable [] words;

  private final long mask;

  private Footprint(long @Nullable [] words, long mask) {
    this.words = words;
    this.mask = mask;
  }

  static Footprint ofRoot(int index) {
    long[] words = new long[(index >> 6) + 1];
    words[index >> 6] = 1L << index;
    return new Footprint(words, 1L << index);
  }

  public static Footprint of(EntityType type) {
    return type.root().footprint;
  }

  public Footprint with(EntityType type) {
    return contains(type) ? this : with(of(type));
  }

  public Footprint with(Footprint other) {
    if (words == null || other.mask == 0) {
      return this;
    }
    if (other.words == null || mask == 0) {
      return other;
    }
    long[] union = Arrays.copyOf(words, Math.max(words.length, other.words.length));
    for (int i = 0; i < other.words.length; i++) {
      union[i] |= other.words[i];
    }
    return new Footprint(union, mask | other.mask);
  }

  public boolean contains(EntityType type) {
    int index = type.root().index();
    return words == null || (index >> 6 < words.length && (words[index >> 6] & (1L << index)) != 0);
  }

  /** Bit {@code root().index() & 63} for each hierarchy: disjoint masks mean disjoint sets. */
  public long mask() {
    return mask;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Footprint that && Arrays.equals(words, that.words);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(words);
  }
}
