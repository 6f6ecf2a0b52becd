package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * One field of one entity, which it keeps alive. Two owners are equal if they have the same entity
 * object and field.
 *
 * <p>Only {@link #claim}, {@link #beforeChange} and {@link #afterChange} may lock the entity or
 * wait: the others are also called under a node's lock.
 */
public interface ValueOwner {

  /**
   * Starts a write that may turn out to change nothing. Waits while another transaction has the
   * entity, and claims it for the calling thread's transaction, if any. Throws if the entity is
   * deleted, closed or in conflict.
   */
  void claim();

  /** As {@link #claim}, and marks the field changed. */
  void beforeChange();

  /** Marks the field again once the change is made, so that a racing flush cannot miss it. */
  void afterChange();

  /** Returns the log of the calling thread's transaction, or null outside one. */
  @Nullable UndoLog undoLog();

  /** Returns true if the entity was made or loaded by another thread than the calling one. */
  default boolean borrowed() {
    return false;
  }

  /** Returns true if the calling thread has a transaction that could yet claim the entity. */
  default boolean claimable() {
    return false;
  }

  /** Returns false if the entity is deleted or its Orm is closed. */
  boolean writable();

  /** Hears of a change that came when the entity was not {@link #writable}, too late to refuse. */
  default void changedTooLate() {}

  /** Passes a part that is now in the user's hands to the calling thread's {@link Watches}. */
  void exposed(Object part);

  /** Returns the exception for a refused value, naming class and field. */
  RuntimeException refusal(ValueException cause);

  /** Returns the field's type. */
  ValueType valueType();

  /** Returns what the field holds, calling no hook. */
  @Nullable Object current();

  /** Returns the entity's own {@link LooseParts}: made on first use, then always the same. */
  LooseParts looseParts();

  /** Returns a handle that does not keep the entity alive. */
  Orphan orphan();

  /** Stands in for an owner whose entity has been garbage collected. */
  interface Orphan {
    /**
     * Saves or reports a change to an array or Date that outlived its entity.
     *
     * @param whole true if {@code value} is the field's whole value, which can be saved by key
     */
    void changed(Object value, boolean whole);
  }
}
