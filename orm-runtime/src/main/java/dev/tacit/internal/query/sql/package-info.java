/** Compiles trees to SQL. */
@NullMarked
package dev.tacit.internal.query.sql;

import org.jspecify.annotations.NullMarked;
