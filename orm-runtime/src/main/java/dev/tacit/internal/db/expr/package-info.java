/** The expressions of queries, as each database spells them. */
@NullMarked
package dev.tacit.internal.db.expr;

import org.jspecify.annotations.NullMarked;
