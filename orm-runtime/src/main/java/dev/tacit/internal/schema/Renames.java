package dev.tacit.internal.schema;

import dev.tacit.internal.model.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds what is stored under another name than the classes now want, within one set of names: the
 * tables, or the columns of one table. A rename is either declared by {@code @RenamedFrom}, or
 * follows from a class or field that kept its Java name.
 */
abstract class Renames<W extends Wanted, S extends Stored> {
  final Plan plan;
  private final Map<String, S> byName;

  /** What is to be renamed, and who claims it. */
  private final Map<S, W> moves = new LinkedHashMap<>();

  Renames(Plan plan, Map<String, S> byName) {
    this.plan = plan;
    this.byName = byName;
  }

  /** Returns true if Tacit made this for something of the same kind, in the same place. */
  abstract boolean couldHold(S stored, W wanted);

  /** Returns what holds the data under a name that follows from other names, or null. */
  abstract @Nullable S undeclaredSource(W wanted);

  /** Drops what is in the way of a rename if it holds no data. Returns false if it stays. */
  abstract boolean dropIfEmpty(S occupant);

  /** Renames in the script, and in the map that this was given. */
  abstract void rename(S stored, String to);

  /** Returns "column x", "table x" or the like. */
  abstract String describe(String name);

  final void resolve(Collection<W> all) {
    for (W wanted : all) {
      if (!wanted.formerNames().isEmpty()) {
        claimDeclared(wanted);
      }
    }
    for (W wanted : all) {
      S source = claimsSomething(wanted) ? null : undeclaredSource(wanted);
      if (source != null && !source.name.equals(wanted.name())) {
        moves.putIfAbsent(source, wanted);
      }
    }
    if (!moves.isEmpty()) {
      moves.entrySet().removeIf(move -> move.getKey().name.equals(move.getValue().name()));
      clearTheWay();
      renameInOrder();
    }
  }

  /** Returns true if the stored thing stays where it is. */
  final boolean stays(@Nullable S stored) {
    return stored != null && !moves.containsKey(stored);
  }

  private boolean claimsSomething(W wanted) {
    for (W claimant : moves.values()) {
      if (claimant.name().equals(wanted.name())) {
        return true;
      }
    }
    return false;
  }

  private void claimDeclared(W wanted) {
    S current = undeclaredSource(wanted);
    if (current == null) {
      current = byName.get(wanted.name());
    }
    if (current != null
        && current.note != null
        && wanted.formerNames().contains(current.note.formerName)) {
      return; // Done before: whatever has the old name now is something new.
    }
    for (String former : wanted.formerNames()) {
      S source = find(former, wanted);
      if (source != null && source.note != null) {
        W rival = moves.putIfAbsent(source, wanted);
        if (rival != null) {
          plan.refuse(
              wanted,
              "both it and "
                  + rival.label()
                  + " claim the "
                  + describe(source.name)
                  + " by @RenamedFrom. Keep one of the two annotations.");
        }
        source.note.formerName = former;
        return;
      }
    }
  }

  private @Nullable S find(String former, W wanted) {
    S bySqlName = null;
    for (S stored : byName.values()) {
      if (couldHold(stored, wanted)) {
        if (isJavaName(former, stored.javaName())) {
          return stored;
        }
        if (isSqlName(former, stored.name)) {
          bySqlName = stored;
        }
      }
    }
    return bySqlName;
  }

  /** Returns true if a name from {@code @RenamedFrom} stands for this class or field. */
  static boolean means(String former, Wanted wanted) {
    return !former.isEmpty()
        && (isJavaName(former, wanted.javaName()) || isSqlName(former, wanted.name()));
  }

  private static boolean isJavaName(String former, String javaName) {
    String dotted = "." + javaName.replace('$', '.');
    return dotted.endsWith("." + former.replace('$', '.'));
  }

  static boolean isSqlName(String former, String name) {
    return name.equals(former) || name.equals(Names.column(former));
  }

  private void clearTheWay() {
    // Giving up one rename leaves its source in the way of another, so go round until none is.
    for (boolean again = true; again; ) {
      again = false;
      for (Map.Entry<S, W> move : new ArrayList<>(moves.entrySet())) {
        W wanted = move.getValue();
        S occupant = byName.get(wanted.name());
        if (occupant != null && stays(occupant) && !(occupant.ours() && dropIfEmpty(occupant))) {
          plan.refuse(
              wanted,
              ("its data is in the " + describe(move.getKey().name) + ", but the ")
                  + (describe(wanted.name()) + " is there already, and would be lost. Drop or")
                  + " rename that one by hand; or copy the old data into it, and remove"
                  + " @RenamedFrom.");
          moves.remove(move.getKey());
          again = true;
        }
      }
    }
  }

  private void renameInOrder() {
    List<S> waiting = new ArrayList<>(moves.keySet());
    moves.forEach(
        (stored, wanted) ->
            plan.mismatch(wanted, "its data is still in the " + describe(stored.name)));
    while (!waiting.isEmpty()) {
      boolean progress = false;
      for (Map.Entry<S, W> move : moves.entrySet()) {
        String to = move.getValue().name();
        if (!byName.containsKey(to) && waiting.remove(move.getKey())) {
          rename(move.getKey(), to);
          progress = true;
        }
      }
      if (!progress) {
        rename(waiting.get(0), "tacit_swap"); // The names go round in a circle.
      }
    }
  }
}
