package dev.tacit.internal.tracking.inplace;

/** What a transaction undoes in memory when it rolls back. */
public interface UndoLog {

  /** Registers an undo. They run newest first, and call no hook. */
  void onRollback(Runnable undo);

  /**
   * Returns a token for the innermost savepoint, never used for another savepoint or transaction.
   * Nodes keep it, so it should refer to nothing.
   */
  Object scope();
}
