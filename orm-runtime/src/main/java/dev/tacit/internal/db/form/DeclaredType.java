package dev.tacit.internal.db.form;

import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's declared type taken apart, with its limits and a sample of its values. */
final class DeclaredType {
  private static final Pattern MODIFIER =
      Pattern.compile("\\(\\s*(\\d{1,9})\\s*(?:,\\s*(-?\\d{1,9})\\s*)?\\)");
  private static final int SAMPLE_ROWS = 1000;

  private final DeclaredColumn column;

  /** In lower case, and without size or collation, such as "timestamp with time zone". */
  final String name;

  /** The length or precision in parentheses, or -1. */
  final int size;

  /** The second number in parentheses, or 0. */
  final int scale;

  /** Takes apart {@code type}, which is the column's own or the one behind its domain. */
  DeclaredType(DeclaredColumn column, String type) {
    this.column = column;
    Matcher modifier = MODIFIER.matcher(type);
    boolean sized = modifier.find();
    this.size = sized ? Integer.parseInt(modifier.group(1)) : -1;
    this.scale = sized && modifier.group(2) != null ? Integer.parseInt(modifier.group(2)) : 0;
    this.name =
        modifier
            .replaceFirst(" ")
            .toLowerCase(Locale.ROOT)
            .replaceFirst("\\scollate\\s.*", "")
            .strip()
            .replaceAll("\\s+", " ");
  }

  String sqlType() {
    return column.sqlType();
  }

  boolean existing() {
    return column.existing() != null;
  }

  /** Returns the first values that are not null; none for a column that Tacit creates. */
  List<Object> samples(Dialect dialect, String cast) {
    DeclaredColumn.Existing existing = column.existing();
    if (existing == null) {
      return List.of();
    }
    String table = dialect.quote(existing.table());
    String value = table + "." + dialect.quote(existing.column());
    return query(
        "select "
            + value
            + cast
            + " from "
            + table
            + " where "
            + value
            + " is not null limit "
            + SAMPLE_ROWS);
  }

  /** Returns the values that a SELECT gives; none for a column that Tacit creates. */
  List<Object> query(String sql) {
    List<Object> values = new ArrayList<>();
    DeclaredColumn.Existing existing = column.existing();
    if (existing != null) {
      for (Object value : existing.query().apply(sql)) {
        if (value != null) {
          values.add(value);
        }
      }
    }
    return values;
  }

  ValueException misfit(StoredType type) {
    return new ValueException(
        "a column of type "
            + sqlType()
            + " cannot hold "
            + ValueText.describe(type)
            + "; give the field the column's own type, or register a codec that converts to it");
  }

  /** Returns the refusal of a value; {@code effect} is what the column would do, and the fix. */
  ValueException refusal(String effect) {
    return new ValueException(
        (sqlType().isBlank() ? "the column " : "the column's type " + sqlType() + " ") + effect);
  }

  /** Checks text against {@code varchar(n)}. */
  void checkLength(String text) {
    if (size >= 0 && text.length() > size && text.codePointCount(0, text.length()) > size) {
      throw refusal(
          "holds "
              + size
              + " characters, and the text has "
              + text.codePointCount(0, text.length())
              + "; shorten it, or widen the column");
    }
  }

  /** Checks a number against {@code numeric(p, s)}. */
  void checkDigits(Object number) {
    if (size >= 0) {
      BigDecimal value = exact(number);
      checkScale(value, scale);
      if (value.signum() != 0 && value.precision() - value.scale() > size - scale) {
        throw tooLarge();
      }
    }
  }

  /** Checks a number against an integer type with this many bits. */
  void checkWhole(Object number, int bits) {
    BigDecimal value = exact(number);
    checkScale(value, 0);
    if (value.toBigInteger().bitLength() >= bits) {
      throw tooLarge();
    }
  }

  /** Checks that a binary floating-point type keeps a decimal number. */
  void checkSurvivesReal(Object number, int digits, int maxExponent) {
    BigDecimal value = exact(number).stripTrailingZeros();
    if (value.precision() > digits || Math.abs(value.precision() - value.scale()) > maxExponent) {
      throw refusal(
          "keeps "
              + digits
              + " significant digits, and would round the number; round it first, or change the"
              + " column");
    }
  }

  /** Checks a fraction of a second against {@code timestamp(p)}. */
  void checkFraction(int nanos) {
    if (size >= 0 && size < 6 && nanos % Math.round(Math.pow(10, 9 - size)) != 0) {
      throw refusal(
          "keeps " + size + " digits after the seconds, and would round the time; use truncatedTo");
    }
  }

  private void checkScale(BigDecimal value, int places) {
    if (value.signum() != 0
        && value.scale() > places
        && value.stripTrailingZeros().scale() > places) {
      throw refusal(
          "keeps " + places + " decimal places, and would round the number; round it first");
    }
  }

  private ValueException tooLarge() {
    return refusal("cannot hold so large a number; widen the column");
  }

  /** Returns a number as a decimal; a double as the one that it prints as. */
  BigDecimal exact(Object number) {
    try {
      return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    } catch (NumberFormatException e) {
      throw refusal("cannot hold NaN or infinity; use null");
    }
  }
}
