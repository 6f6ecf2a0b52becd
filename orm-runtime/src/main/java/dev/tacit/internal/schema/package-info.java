/** Compares the model with the catalogue, which gives a plan, and applies that plan. */
@NullMarked
package dev.tacit.internal.schema;

import org.jspecify.annotations.NullMarked;
