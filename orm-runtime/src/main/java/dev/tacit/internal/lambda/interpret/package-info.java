/** Runs bytecode on a symbolic row, giving the term that it computes. */
@NullMarked
package dev.tacit.internal.lambda.interpret;

import org.jspecify.annotations.NullMarked;
