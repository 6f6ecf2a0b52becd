package dev.tacit.bench.tacit;

import dev.tacit.bench.Heap;

/** Times one job, and notes how much more is alive on the heap at its fullest points. */
final class Stopwatch {
  private long heapAtStart;
  private long mostGrowth;
  private long startedAt;
  private long nanos;

  void start() {
    heapAtStart = Heap.liveBytes();
    startedAt = System.nanoTime();
  }

  /** Measures the heap, with the clock stopped. */
  void noteHeap() {
    long pausedAt = System.nanoTime();
    mostGrowth = Math.max(mostGrowth, Heap.liveBytes() - heapAtStart);
    startedAt += System.nanoTime() - pausedAt;
  }

  void stop() {
    nanos = System.nanoTime() - startedAt;
  }

  void print() {
    System.out.println("millis " + (double) nanos / 1e6);
    System.out.println("bytes " + mostGrowth);
  }
}
