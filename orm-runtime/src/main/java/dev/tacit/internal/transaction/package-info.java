/** Runs transactions: savepoints, commit, rollback, and retries after a conflict. */
@NullMarked
package dev.tacit.internal.transaction;

import org.jspecify.annotations.NullMarked;
