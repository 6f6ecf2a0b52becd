/** Turns logged changes into ordered, batched statements, and decides when. */
@NullMarked
package dev.tacit.internal.flush;

import org.jspecify.annotations.NullMarked;
