/** Turns terms into the trees that queries compile. */
@NullMarked
package dev.tacit.internal.lambda.mapping;

import org.jspecify.annotations.NullMarked;
