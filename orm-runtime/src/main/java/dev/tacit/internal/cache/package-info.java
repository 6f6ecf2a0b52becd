/** The cache: memory over a shared table, both judged by the versions of what a builder read. */
@NullMarked
package dev.tacit.internal.cache;

import org.jspecify.annotations.NullMarked;
