/** Symbolic values and conditions, and the record of what was computed in Java along the way. */
@NullMarked
package dev.tacit.internal.lambda.term;

import org.jspecify.annotations.NullMarked;
