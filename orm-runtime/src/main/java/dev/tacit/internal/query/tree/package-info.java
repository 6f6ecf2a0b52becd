/** The conditions and value expressions that both paths and lambdas compile to. */
@NullMarked
package dev.tacit.internal.query.tree;

import org.jspecify.annotations.NullMarked;
