/** Databases, child JVMs and recorders for tests. */
@NullMarked
package dev.tacit.testing;

import org.jspecify.annotations.NullMarked;
