package dev.tacit.internal.flush;

import static java.util.Objects.requireNonNullElse;

import dev.tacit.ConstraintException;
import dev.tacit.OrmException;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Rejection;
import dev.tacit.internal.tracking.Waits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells of changes that were refused behind the user's back: at once, and at the next flush. */
final class Failures {
  /** Beyond this many that nobody has asked about, older ones are only counted. */
  private static final int KEPT = 1000;

  private static final int SUPPRESSED = 20;

  /** Used only under the change log's gate. */
  final UnfinishedSwaps swaps = new UnfinishedSwaps();

  final ErrorListener listener;

  private final Deque<Rejection> unthrown = new ArrayDeque<>();

  /** By the thread that made the change; by null, where that is not known. */
  private final Map<@Nullable Thread, Long> forgottenBy = new WeakHashMap<>();

  private long forgotten;
  private long total;

  Failures(@Nullable Consumer<OrmException> onError) {
    listener = new ErrorListener(onError);
  }

  void add(Rejection rejection) {
    keep(rejection);
    listener.tell(rejection.error());
  }

  private synchronized void keep(Rejection rejection) {
    if (unthrown.size() == KEPT && !unthrown.removeIf(Rejection::isAnswered)) {
      forgottenBy.merge(unthrown.remove().firstWriter(), 1L, Long::sum);
      forgotten++;
    }
    unthrown.add(rejection);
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
    long count = takeForgotten(writer);
    if (count > 0) {
      errors.add(
          Math.min(1, errors.size()),
          new OrmException(
              "Of the changes that were refused, "
                  + count
                  + " are too far back to be named here. See what onError or the log was told."));
    }
    return errors;
  }

  private long takeForgotten(@Nullable Thread writer) {
    long count = forgotten;
    if (writer == null) {
      forgottenBy.clear();
    } else {
      count =
          requireNonNullElse(forgottenBy.remove(writer), 0L)
              + requireNonNullElse(forgottenBy.remove(null), 0L);
    }
    forgotten -= count;
    return count;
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
