package dev.tacit.internal.flush;

import dev.tacit.internal.tracking.LinkChange;
import dev.tacit.internal.tracking.RowChange;
import dev.tacit.internal.tracking.RowKey;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where two threads changed their own objects for one row, keeps the later write to each field. */
final class LastWriter {
  private LastWriter() {}

  static void resolve(List<RowChange> changes) {
    Map<RowKey, List<RowChange>> byRow = new HashMap<>();
    for (RowChange change : changes) {
      if (change.kind() != RowChange.Kind.INSERT) {
        byRow.computeIfAbsent(RowKey.of(change.state()), ignored -> new ArrayList<>(1)).add(change);
      }
    }
    for (List<RowChange> twins : byRow.values()) {
      if (twins.size() > 1) {
        resolveTwins(twins);
      }
    }
  }

  private static void resolveTwins(List<RowChange> twins) {
    Map<Integer, Long> overwrittenAt = new HashMap<>();
    for (RowChange twin : twins) {
      BitSet overwritten = (BitSet) twin.columns().clone();
      for (LinkChange links : twin.links()) {
        overwritten.set(links.property().slot(), links.cleared());
      }
      overwritten.stream()
          .forEach(slot -> overwrittenAt.merge(slot, twin.writtenAt(slot), Math::max));
    }
    for (RowChange twin : twins) {
      overwrittenAt.forEach(
          (slot, moment) -> {
            if (slot < twin.type().slotCount() && twin.writtenAt(slot) < moment) {
              twin.supersede(slot);
            }
          });
    }
  }
}
