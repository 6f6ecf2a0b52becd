package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.TrackedContent;
import org.jspecify.annotations.Nullable;

/** A collection that reports its changes. */
interface Tracked extends TrackedContent {
  Node node();

  @Override
  default @Nullable Object[] content() {
    return node().children();
  }
}
