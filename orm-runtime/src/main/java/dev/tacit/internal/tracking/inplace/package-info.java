/**
 * Notices changes made inside a field's value.
 *
 * <p>A JSON value is a graph of nodes, one for each collection and {@code @Json} object, and each
 * node knows exactly what holds it. A change walks up to the owning fields. Arrays, Dates and other
 * parts that cannot report a change are <em>loose</em>: they are compared with a snapshot.
 *
 * <p>Locks are taken in the order entity, node, child node. Links and watches have locks under
 * which nothing else is locked.
 */
@NullMarked
package dev.tacit.internal.tracking.inplace;

import org.jspecify.annotations.NullMarked;
