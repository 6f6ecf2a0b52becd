package dev.tacit.internal.db.form;

import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How a column of text or numbers holds its times, learned from its values.
 *
 * @param spelling the commonest spelling of its text; null if most of its values are numbers
 * @param unit what its numbers count; null if it has none
 * @param fractional whether its numbers have fractions
 */
record LearnedTime(
    StoredType type,
    @Nullable TimeSpelling spelling,
    @Nullable EpochUnit unit,
    boolean fractional) {

  /**
   * Learns the form of a column.
   *
   * @param numeric whether the column's type says that it holds numbers
   * @throws ValueException if its numbers do not show one unit
   */
  static LearnedTime from(StoredType type, List<Object> samples, boolean numeric) {
    Map<TimeSpelling, Integer> spellings = new LinkedHashMap<>();
    Set<EpochUnit> units = EnumSet.noneOf(EpochUnit.class);
    int texts = 0;
    int numbers = 0;
    boolean fractional = false;
    for (Object sample : samples) {
      Number number = asNumber(sample);
      WrittenTime time = sample instanceof String text ? WrittenTime.parse(type, text) : null;
      if (number != null) {
        numbers++;
        fractional |= number.doubleValue() != Math.rint(number.doubleValue());
        EpochUnit shown = EpochUnit.shownBy(number);
        if (shown != null) {
          units.add(shown);
        }
      } else if (time != null) {
        texts++;
        spellings.merge(time.spelling(), 1, Integer::sum);
      }
    }
    EpochUnit unit = units.size() == 1 ? units.iterator().next() : null;
    if (numbers > texts || (numeric && texts == 0)) {
      if (unit == null || !SqliteValues.isMoment(type)) {
        throw unclear(samples.isEmpty(), units);
      }
      return new LearnedTime(type, null, unit, fractional);
    }
    TimeSpelling commonest =
        spellings.isEmpty()
            ? TimeSpelling.usual(type)
            : Collections.max(spellings.entrySet(), Comparator.comparing(Map.Entry::getValue))
                .getKey();
    return new LearnedTime(type, commonest, unit, false);
  }

  private static @Nullable Number asNumber(Object sample) {
    if (sample instanceof String text && SqliteValues.isDigits(text)) {
      return new BigDecimal(text);
    }
    return sample instanceof Number number ? number : null;
  }

  private static ValueException unclear(boolean empty, Set<EpochUnit> units) {
    String evidence =
        empty
            ? "has no value yet"
            : units.size() > 1 ? "seems to mix " + units : "has no value between 1973 and 2286";
    return new ValueException(
        "the column holds numbers and "
            + evidence
            + ", so what they count is ambiguous; declare the field as long, or as a type with a"
            + " codec that knows the unit");
  }

  /** Returns the text, or the BigDecimal count, that the column holds for a time. */
  Object write(Object stored) {
    if (spelling != null || unit == null) {
      return (spelling == null ? TimeSpelling.usual(type) : spelling).print(type, stored);
    }
    if (TimePrinter.infinity(stored) != null) {
      throw new ValueException("a column of numbers cannot hold MIN or MAX of a time; use null");
    }
    return unit.count(stored);
  }

  /** Checks that a column of numbers gives the time back as it is. */
  void check(Object stored, DeclaredType column) {
    if (!(write(stored) instanceof BigDecimal count) || unit == null) {
      return;
    }
    checkUtc(stored, column);
    Number number = count.scale() > 0 ? (Number) count.doubleValue() : (Number) count.longValue();
    if (unit.isContradictedBy(number)) {
      throw column.refusal(
          "counts " + unit + ", and a time so near to 1970 would look like another unit; use null");
    }
    if (!holdsExactly(number, stored)) {
      throw column.refusal("counts " + unit + ", and would cut the time; use truncatedTo");
    }
  }

  /** Returns true if the number is one that the column may hold, and reads as this very time. */
  boolean holdsExactly(Number number, Object stored) {
    if (number instanceof Double && !fractional && unit != EpochUnit.JULIAN_DAYS) {
      return false;
    }
    try {
      return WrittenTime.widen(EpochUnit.read(type, number, unit))
          .equals(WrittenTime.widen(stored));
    } catch (ValueException e) {
      return false;
    }
  }

  /** Checks that a time loses nothing in a column that keeps only its instant. */
  static void checkUtc(Object stored, DeclaredType column) {
    if ((stored instanceof OffsetDateTime time && !time.getOffset().equals(ZoneOffset.UTC))
        || (stored instanceof ZonedDateTime zoned
            && !zoned.getZone().normalized().equals(ZoneOffset.UTC))) {
      throw column.refusal(
          "keeps no offset or zone, so the time would come back in UTC; convert it to UTC first, or"
              + " declare the field as Instant");
    }
  }
}
