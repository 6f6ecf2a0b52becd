/**
 * What Tacit knows about objects in memory: their state, their changes, their relations, and which
 * object stands for which row. Nothing here sends SQL, except to reserve keys.
 *
 * <p>Each object has one short, non-reentrant lock ({@link
 * dev.tacit.internal.tracking.EntityState#lock}), by which writes, the flusher and refreshes
 * exclude each other. No thread holds two of them, or waits for anything while it holds one.
 */
@NullMarked
package dev.tacit.internal.tracking;

import org.jspecify.annotations.NullMarked;
