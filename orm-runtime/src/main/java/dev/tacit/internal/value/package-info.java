/** Java value to column and back: scalars, JSON, codecs. */
@NullMarked
package dev.tacit.internal.value;

import org.jspecify.annotations.NullMarked;
