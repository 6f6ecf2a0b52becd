package dev.tacit.internal.flush;

import dev.tacit.ConstraintException;
import dev.tacit.OrmException;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Rejection;
import dev.tacit.internal.tracking.Waits;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells of changes that were refused behind the user's back: at once, and at the next flush. */
final class Failures {
  /** Beyond this many that nobody has asked about, older ones are only counted. */
  private static final int KEPT = 1000;

  private static final int SUPPRESSED = 20;

  /** Used only under the change log's gate. */
  final UnfinishedSwaps swaps = new UnfinishedSwaps();

  private final @Nullable Consumer<OrmException> onError;
  private final Deque<Rejection> unthrown = new ArrayDeque<>();
  private final Deque<OrmException> untold = new ArrayDeque<>();
  private long forgotten;
  private long total;

  Failures(@Nullable Consumer<OrmException> onError) {
    this.onError = onError;
  }

  synchronized void add(Rejection rejection) {
    if (unthrown.size() == KEPT && !unthrown.removeIf(Rejection::isAnswered)) {
      unthrown.remove();
      forgotten++;
    }
    unthrown.add(rejection);
    untold.add(rejection.error());
    total++;
  }

  /** Makes sure that whoever changed an object hears that it waits behind a refused one. */
  void noteWaiting(EntityState waiter) {
    Rejection cause = Waits.rejectionBehind(waiter);
    if (cause == null) {
      return;
    }
    Thread writer = Waits.writer(waiter);
    if (cause.isAnswered() || writer == null || !cause.concerns(writer)) {
      add(new Rejection(new ConstraintException(Waits.explain(waiter)), waiter));
    }
    Waits.markReported(waiter, cause);
  }

  /** The objects of the refusals that are still to be thrown. */
  synchronized List<EntityState> unthrownObjects() {
    return unthrown.stream()
        .filter(rejection -> !rejection.isAnswered())
        .flatMap(rejection -> rejection.members().stream())
        .toList();
  }

  synchronized long total() {
    return total;
  }

  /** Calls {@code onError}. Only between rounds, since it may change objects or query. */
  void tell() {
    for (OrmException error = nextUntold(); error != null; error = nextUntold()) {
      try {
        if (onError != null) {
          onError.accept(error);
          continue;
        }
      } catch (RuntimeException | AssertionError e) {
        System.getLogger("dev.tacit").log(Level.ERROR, "The onError listener failed.", e);
      }
      System.getLogger("dev.tacit").log(Level.ERROR, error.getMessage(), error);
    }
  }

  private synchronized @Nullable OrmException nextUntold() {
    return untold.poll();
  }

  /** Takes the failures of one thread's changes, or with null everyone's, to be thrown. */
  synchronized List<OrmException> take(@Nullable Thread writer) {
    if (unthrown.isEmpty() && forgotten == 0) {
      return new ArrayList<>(0);
    }
    List<OrmException> errors = new ArrayList<>();
    for (Rejection rejection : unthrown) {
      if (!rejection.isAnswered() && (writer == null || rejection.concerns(writer))) {
        rejection.markThrown();
        errors.add(rejection.error());
      }
    }
    unthrown.removeIf(Rejection::isAnswered);
    if (forgotten > 0 && (writer == null || !errors.isEmpty())) {
      errors.add(
          Math.min(1, errors.size()),
          new OrmException(forgotten + " earlier changes were refused too. Each went to onError."));
      forgotten = 0;
    }
    return errors;
  }

  /** Throws the first, with the next few suppressed. */
  static void throwIfAny(List<OrmException> errors) {
    if (errors.isEmpty()) {
      return;
    }
    OrmException first = errors.get(0);
    errors.stream().skip(1).limit(SUPPRESSED).forEach(first::addSuppressed);
    if (errors.size() > SUPPRESSED + 1) {
      first.addSuppressed(new OrmException("And " + (errors.size() - SUPPRESSED - 1) + " more."));
    }
    throw first;
  }
}
