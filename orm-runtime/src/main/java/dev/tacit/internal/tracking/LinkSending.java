package dev.tacit.internal.tracking;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Function;

/** Takes a to-many's edits for writing, and gives a List's new links their positions. */
final class LinkSending {
  /** 2025-01-01, in microseconds. Positions count from here, with ten more bits of chance. */
  private static final long POSITION_EPOCH = 1_735_689_600_000_000L;

  /** What can be done with a link, given the state of its target. */
  enum Verdict {
    SEND,
    /** Not yet, and in a list whose end is not known neither may those after it. */
    HOLD,
    /** Not yet, but it keeps no other link waiting. */
    SKIP,
    DROP
  }

  private LinkSending() {}

  /** Called under the owner's lock. Links that are not sent stay for the next time. */
  static LinkChange take(JunctionLinks relation, Function<Link, Verdict> judge) {
    Links links = relation.links;
    List<Link> added = new ArrayList<>();
    Set<Link> dropped = new HashSet<>();
    int firstHeld = links.size();
    boolean holding = false;
    for (int i = relation.firstUnsent; i < links.size(); i++) {
      Link link = links.get(i);
      if (link.sent) {
        continue;
      }
      Verdict verdict = holding ? Verdict.HOLD : judge.apply(link);
      if (verdict == Verdict.SEND) {
        added.add(link);
      } else if (verdict == Verdict.DROP) {
        dropped.add(link);
      } else {
        holding = verdict == Verdict.HOLD && !relation.whole;
        firstHeld = Math.min(firstHeld, i);
      }
    }
    if (!relation.whole) {
      long floor = now();
      added.forEach(link -> link.position = floor);
      dropped.addAll(added);
    } else if (relation.property.junction().position() != null && !added.isEmpty()) {
      place(relation, added);
    }
    added.forEach(link -> link.sent = true);
    if (!dropped.isEmpty()) {
      links.removeIf(dropped::contains);
      firstHeld = 0;
    }
    LinkChange change =
        new LinkChange(
            relation.property, relation.cleared, relation.removed, added, !relation.whole);
    relation.cleared = false;
    relation.removed = new ArrayList<>(0);
    relation.firstUnsent = firstHeld;
    return change;
  }

  /** Spreads each run of new links between its stored neighbours. May add to {@code added}. */
  private static void place(JunctionLinks relation, List<Link> added) {
    Links links = relation.links;
    int index = relation.firstUnsent;
    boolean hasLow = index > 0;
    long low = hasLow ? links.get(index - 1).position : 0;
    int next = 0;
    for (int runStart = 0; index < links.size() && runStart < added.size(); index++) {
      Link link = links.get(index);
      if (next < added.size() && link == added.get(next)) {
        next++;
      } else if (link.sent) {
        int run = next - runStart;
        long step = hasLow ? (link.position - low) / (run + 1) : LinkChange.STEP;
        if (run > 0 && step < 1) {
          renumberFrom(relation, index, added, next);
          append(added.subList(runStart, added.size()), low);
          return;
        }
        for (int i = 0; i < run; i++) {
          added.get(runStart + i).position = link.position - step * (run - i);
        }
        runStart = next;
        hasLow = true;
        low = link.position;
      }
      if (index == links.size() - 1) {
        append(added.subList(runStart, added.size()), hasLow ? low : Long.MIN_VALUE / 2);
      }
    }
  }

  /** A gap is used up: every stored link from here on is deleted, and written again further on. */
  private static void renumberFrom(JunctionLinks relation, int index, List<Link> added, int next) {
    Links links = relation.links;
    List<Link> later = added.subList(next, added.size());
    Set<Link> sendable = new HashSet<>(later);
    later.clear();
    List<Link> tail = new ArrayList<>();
    for (int i = index; i < links.size(); i++) {
      Link link = links.get(i);
      Link kept = link.sent ? new Link(link.target) : link;
      if (link.sent) {
        relation.removed.add(link);
      }
      if (link.sent || sendable.contains(link)) {
        added.add(kept);
      }
      tail.add(kept);
    }
    links.splice(index, links.size(), tail);
  }

  /** The clock puts these after what other threads and processes have appended meanwhile. */
  private static void append(List<Link> run, long after) {
    long position = Math.max(now(), after + LinkChange.STEP);
    for (Link link : run) {
      link.position = position;
      position += LinkChange.STEP;
    }
  }

  private static long now() {
    return (Clock.wallMicros() - POSITION_EPOCH) * 1024 + ThreadLocalRandom.current().nextInt(1024);
  }

  /** Undoes {@link #take} after a failed write, keeping the edits made since. Under the lock. */
  static void putBack(JunctionLinks relation, LinkChange change) {
    change.added().forEach(link -> link.sent = false);
    if (relation.cleared) {
      return;
    }
    relation.cleared = change.cleared();
    relation.removed.removeIf(link -> !link.sent);
    relation.removed.addAll(change.removed());
    if (change.appended()) {
      relation.links.splice(0, 0, change.added());
    }
    relation.firstUnsent = 0;
  }
}
