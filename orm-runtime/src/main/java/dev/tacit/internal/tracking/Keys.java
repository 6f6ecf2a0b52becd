package dev.tacit.internal.tracking;

import dev.tacit.ConstraintException;
import dev.tacit.internal.db.Database;
import dev.tacit.internal.db.KeySource;
import dev.tacit.internal.db.SqlConnection;
import dev.tacit.internal.db.SqlFailure;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Key;
import dev.tacit.internal.model.Model;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Gives new objects their keys, so that a key is known as soon as the constructor returns. */
public final class Keys {
  private static final int FIRST_BLOCK = 8;
  private static final int LARGEST_BLOCK = 8192;

  private final Database database;
  private final KeySource source;
  private final AtomicReferenceArray<@Nullable Numbers> numbers;

  Keys(Model model, Database database) {
    this.database = database;
    source = KeySource.of(database.dialect());
    numbers = new AtomicReferenceArray<>(model.types().size());
  }

  private static final class Numbers {
    final KeyBlock block = new KeyBlock();

    /** The highest key that a constructor chose itself. Generated ones stay above it. */
    final AtomicLong highestChosen = new AtomicLong(KeyBlock.NONE);

    volatile int blockSize = FIRST_BLOCK;
  }

  /** Returns a new key, or null if the user assigns them. */
  @Nullable Object next(EntityType type, @Nullable UnitOfWork unit) {
    Key key = type.key();
    if (key.generation() != Key.Generation.NUMBER) {
      return key.generation() == Key.Generation.UUID ? TimeOrderedUuids.next() : null;
    }
    long number = nextNumber(type.root(), unit);
    if (key.valueType().javaType() == Long.class) {
      return number;
    }
    if (number > Integer.MAX_VALUE) {
      throw new ConstraintException(
          "Cannot create a "
              + type.name()
              + ": the INT keys of table "
              + type.root().table()
              + " are used up. Widen its key to long (IdType.BIGINT).");
    }
    return (int) number;
  }

  // No lock is held while reserving: that can wait for a transaction which needs a key itself.
  private long nextNumber(EntityType root, @Nullable UnitOfWork unit) {
    Numbers state = numbers(root);
    SqlConnection open = unit == null ? null : unit.connection();
    KeyBlock block = state.block;
    long number = block.take(state.highestChosen.get());
    if (number == KeyBlock.NONE && unit != null && open != null && source.needsWriteLock()) {
      block = unit.keyBlocks.computeIfAbsent(root, ignored -> new KeyBlock());
      number = block.take(state.highestChosen.get());
    }
    while (number == KeyBlock.NONE) {
      try {
        block.refill(open != null ? reserve(open, root, state) : reserveAlone(root, state));
      } catch (SqlFailure e) {
        var failure = e.toOrmException("Cannot reserve a key for a new " + root.name());
        throw unit != null && open != null ? unit.fail(failure, false) : failure;
      }
      number = block.take(state.highestChosen.get());
    }
    return number;
  }

  private long[] reserveAlone(EntityType root, Numbers state) {
    boolean locking = source.needsWriteLock();
    try (SqlConnection connection = locking ? database.begin(false) : database.borrow()) {
      long[] reserved = reserve(connection, root, state);
      if (locking) {
        connection.commit();
      }
      return reserved;
    }
  }

  private long[] reserve(SqlConnection connection, EntityType root, Numbers state) {
    passChosen(connection, root);
    int size = state.blockSize;
    state.blockSize = Math.min(LARGEST_BLOCK, size * 4);
    return source.reserve(connection, root.table(), root.key().column().name(), size);
  }

  /** Notes a key that Tacit did not just generate. */
  void chosen(EntityType type, Object id) {
    if (type.key().generation() == Key.Generation.NUMBER) {
      numbers(type.root()).highestChosen.accumulateAndGet(((Number) id).longValue(), Math::max);
    }
  }

  /** Keeps the database from generating a key that a constructor chose. */
  public void passChosen(SqlConnection connection, EntityType root) {
    Numbers state = numbers.get(root.index());
    long highest = state == null ? KeyBlock.NONE : state.highestChosen.get();
    if (highest != KeyBlock.NONE) {
      source.advancePast(connection, root.table(), root.key().column().name(), highest);
    }
  }

  /** Whether this key may be one that a constructor chose. */
  public boolean mayBeChosen(EntityType root, Object id) {
    Numbers state = numbers.get(root.index());
    return state != null && ((Number) id).longValue() <= state.highestChosen.get();
  }

  private Numbers numbers(EntityType root) {
    Numbers state = numbers.get(root.index());
    if (state == null) {
      state = new Numbers();
      Numbers raced = numbers.compareAndExchange(root.index(), null, state);
      return raced == null ? state : raced;
    }
    return state;
  }

  /** Null and a primitive's zero mean that the key is not set. */
  static boolean isUnset(@Nullable Object value, boolean primitive) {
    return value == null
        || (primitive && value instanceof Number number && number.longValue() == 0);
  }

  /** The order of keys, in memory. */
  @SuppressWarnings("unchecked")
  public static int compare(EntityType type, Object a, Object b) {
    var values = type.key().valueType();
    return values.encoded()
        ? ((Comparable<Object>) values.toStored(a)).compareTo(values.toStored(b))
        : ((Comparable<Object>) a).compareTo(b);
  }
}
