/** Wires the internal packages into one running Orm. */
@NullMarked
package dev.tacit.internal;

import org.jspecify.annotations.NullMarked;
