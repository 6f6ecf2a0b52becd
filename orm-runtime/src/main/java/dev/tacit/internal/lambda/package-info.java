/**
 * Translates query lambdas in three stages: {@code code} finds their bytecode, {@code interpret}
 * runs it symbolically to a {@code term}, and {@code mapping} turns that into a query tree.
 */
@NullMarked
package dev.tacit.internal.lambda;

import org.jspecify.annotations.NullMarked;
