/** The public API of Tacit, an ORM with no save call. Start at {@link dev.tacit.Orm}. */
@NullMarked
package dev.tacit;

import org.jspecify.annotations.NullMarked;
