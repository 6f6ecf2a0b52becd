package dev.tacit.bench;

import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;

/** Measures what is alive on the heap. */
public final class Heap {
  private Heap() {}

  public static long liveBytes() {
    // The second collection takes what the first only made unreachable.
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Counts an object as alive even if the caller has no further use for it. */
  public static long liveBytesWith(Object kept) {
    try {
      return liveBytes();
    } finally {
      Reference.reachabilityFence(kept);
    }
  }
}
