/** Checks paths, {@code Where} conditions and SQL templates, and turns them into trees. */
@NullMarked
package dev.tacit.internal.query.path;

import org.jspecify.annotations.NullMarked;
