/** Runs queries, turns their rows into objects, and loads relations. */
@NullMarked
package dev.tacit.internal.query;

import org.jspecify.annotations.NullMarked;
