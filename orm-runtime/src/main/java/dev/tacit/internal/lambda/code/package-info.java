/** Finds the bytecode behind a lambda, and the classes and members that it names. */
@NullMarked
package dev.tacit.internal.lambda.code;

import org.jspecify.annotations.NullMarked;
