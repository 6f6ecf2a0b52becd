package dev.tacit.query;

import static dev.tacit.Where.*;

import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Runs code on a thread of its own, which has no objects and no transaction yet. */
final class OtherThread {
  private OtherThread() {}

  static <T> CompletableFuture<T> start(Supplier<T> task) {
    return CompletableFuture.supplyAsync(task, work -> new Thread(work).start());
  }

  static <T> T get(Supplier<T> task) {
    return start(task).join();
  }
}
