/** Connections, and the two dialects. No other package asks which database it has. */
@NullMarked
package dev.tacit.internal.db;

import org.jspecify.annotations.NullMarked;
