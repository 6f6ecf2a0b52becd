package dev.tacit.internal.tracking.inplace;

/** A collection that reports its changes. */
interface Tracked {
  Node node();
}
