package dev.tacit.internal.db.form;

import dev.tacit.internal.db.ColumnForm;
import dev.tacit.internal.db.DeclaredColumn;
import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * Chooses the form of a SQLite column that someone else declared. SQLite enforces no length or
 * precision, but other readers of the table may rely on them, so assignments are held to them.
 */
final class SqliteDeclared {
  private static final Pattern NUMBER =
      Pattern.compile("\\s*[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?\\s*");
  private static final Pattern SHORT_INTEGER = Pattern.compile("0|-?[1-9]\\d{0,17}");
  private static final ColumnForm TEXT = SqliteForms.INSTANCE.standard(StoredType.TEXT);
  private static final ColumnForm ANY = new SqliteAnyValue();

  /** What SQLite converts a column's values to; see "Datatypes In SQLite", section 3.1. */
  private enum Affinity {
    INTEGER,
    TEXT,
    NONE,
    REAL,
    NUMERIC
  }

  private final DeclaredType column;
  private final Affinity affinity;
  private final boolean key;

  SqliteDeclared(DeclaredColumn declared, boolean key) {
    this.column = new DeclaredType(declared, declared.sqlType());
    this.key = key;
    String name = column.name;
    if (name.contains("int")) {
      affinity = Affinity.INTEGER;
    } else if (name.contains("char") || name.contains("clob") || name.contains("text")) {
      affinity = Affinity.TEXT;
    } else if (name.contains("blob") || name.isEmpty()) {
      affinity = Affinity.NONE;
    } else if (name.contains("real") || name.contains("floa") || name.contains("doub")) {
      affinity = Affinity.REAL;
    } else {
      affinity = Affinity.NUMERIC;
    }
  }

  ColumnForm form(StoredType type) {
    AdaptedForm form =
        switch (type) {
          case BOOLEAN -> truth();
          case BYTE, SHORT, INT, LONG -> whole(type);
          case FLOAT, DOUBLE -> real(type);
          case DECIMAL, BIG_INTEGER -> decimal(type);
          case UUID -> uuid();
          case BYTES ->
              new AdaptedForm(type, column.sqlType(), SqliteForms.INSTANCE.standard(type));
          case INSTANT, DATE, TIME, DATE_TIME, OFFSET_TIME, OFFSET_DATE_TIME, ZONED_DATE_TIME ->
              time(type);
          default -> text(type);
        };
    return key ? form.comparedBare() : form;
  }

  ColumnForm enumForm(List<String> constants) {
    List<Object> samples = samples();
    if (holdsNumbers(samples)) {
      throw EnumLabels.numbered();
    }
    return new EnumLabels(constants, samples).extendedTo(constants).adapt(text(StoredType.TEXT));
  }

  private List<Object> samples() {
    return column.samples(Dialect.SQLITE, "");
  }

  private boolean holdsNumbers(List<Object> samples) {
    return samples.isEmpty()
        ? affinity == Affinity.INTEGER || affinity == Affinity.REAL
        : samples.stream().allMatch(Number.class::isInstance);
  }

  private boolean holdsText() {
    return affinity == Affinity.TEXT
        || (affinity == Affinity.NONE && samples().stream().anyMatch(String.class::isInstance));
  }

  private boolean convertsText() {
    return affinity != Affinity.TEXT && affinity != Affinity.NONE;
  }

  private boolean isDecimalType() {
    return column.name.equals("numeric") || column.name.equals("decimal");
  }

  /** Returns a form that reads any spelling, and limits what it writes as text. */
  private AdaptedForm writing(StoredType type, UnaryOperator<Object> encode) {
    return converting(type, encode, raw -> SqliteValues.decode(type, raw, null));
  }

  private AdaptedForm converting(
      StoredType type, UnaryOperator<Object> encode, UnaryOperator<Object> decode) {
    AdaptedForm form = new AdaptedForm(type, column.sqlType(), ANY).converting(encode, decode);
    if (affinity == Affinity.TEXT && column.size >= 0) {
      form.limitedBy(stored -> checkLength(encode.apply(stored)));
    }
    return form;
  }

  private void checkLength(Object written) {
    if (written instanceof String text) {
      column.checkLength(text);
    }
  }

  private AdaptedForm truth() {
    List<Object> samples = samples();
    BooleanSpelling words = BooleanSpelling.learn(samples);
    boolean text = !words.yes().equals("1") || affinity == Affinity.TEXT;
    return writing(
            StoredType.BOOLEAN,
            stored -> text ? words.print(stored) : SqliteValues.encode(StoredType.BOOLEAN, stored))
        .standardizedBy(SqliteSpellings.BOOLEAN);
  }

  private AdaptedForm whole(StoredType type) {
    boolean text = holdsText();
    AdaptedForm form =
        writing(type, stored -> text ? stored.toString() : SqliteValues.encode(type, stored));
    if (affinity == Affinity.REAL) {
      form.limitedBy(stored -> column.checkWhole(stored, 54));
    } else if (isDecimalType()) {
      form.limitedBy(column::checkDigits);
    }
    return affinity == Affinity.INTEGER || affinity == Affinity.NUMERIC
        ? form
        : form.standardizedBy("cast(cast(@ as numeric) as integer)");
  }

  private AdaptedForm real(StoredType type) {
    boolean text = holdsText();
    // A float goes in as the decimal that it prints as, which is what people would write.
    AdaptedForm form =
        writing(
            type,
            stored ->
                text && Double.isFinite(((Number) stored).doubleValue())
                    ? stored.toString()
                    : SqliteValues.encode(StoredType.DOUBLE, Double.valueOf(stored.toString())));
    form.limitedBy(
        stored -> {
          double value = ((Number) stored).doubleValue();
          if (Double.isNaN(value) || (text && Double.isInfinite(value))) {
            throw column.refusal("cannot hold NaN or infinity; use null");
          }
        });
    if (isDecimalType()) {
      form.limitedBy(column::checkDigits);
    }
    form.standardizedBy(SqliteSpellings.canonical(type, true));
    return type == StoredType.DOUBLE && convertsText()
        ? form.comparedBare()
        : form.comparedBy(form::standardized);
  }

  private AdaptedForm decimal(StoredType type) {
    boolean text = holdsText();
    int places = isDecimalType() ? column.scale : 0;
    AdaptedForm form =
        converting(
            type,
            stored -> text ? ValueText.print(type, stored) : number(column.exact(stored)),
            raw -> padded(SqliteValues.decode(type, raw, null), places));
    if (!text) {
      form.limitedBy(this::checkNumber);
    }
    return form.standardizedBy(x -> SqliteFunctions.canonical(type, x, null))
        .comparedBy(x -> SqliteFunctions.sortKey(StoredType.DECIMAL, x));
  }

  private static Object padded(Object number, int places) {
    return number instanceof BigDecimal decimal && decimal.scale() < places
        ? decimal.setScale(places)
        : number;
  }

  private boolean isInteger(BigDecimal value) {
    return affinity != Affinity.REAL
        && value.stripTrailingZeros().scale() <= 0
        && value.toBigInteger().bitLength() < Long.SIZE;
  }

  /** Returns a Long or a Double if one is exact; otherwise text, which only a query may bind. */
  private Object number(BigDecimal value) {
    if (isInteger(value)) {
      return value.longValue();
    }
    double real = value.doubleValue();
    boolean exact =
        Double.isFinite(real)
            && new BigDecimal(real, SqliteValues.REAL_DIGITS).compareTo(value) == 0;
    return exact ? Double.valueOf(real) : value.toPlainString();
  }

  private void checkNumber(Object stored) {
    if (affinity == Affinity.INTEGER) {
      column.checkWhole(stored, Long.SIZE);
    } else if (isDecimalType()) {
      column.checkDigits(stored);
    }
    if (!isInteger(column.exact(stored))) {
      column.checkSurvivesReal(stored, SqliteValues.REAL_DIGITS.getPrecision(), 300);
    }
  }

  private AdaptedForm uuid() {
    boolean binary = column.name.contains("blob") || column.name.contains("binary");
    UuidSpelling spelling = UuidSpelling.learn(samples(), binary, column.size);
    return converting(StoredType.UUID, spelling::write, raw -> spelling.read(raw, key))
        .limitedBy(stored -> checkStaysText(spelling.write(stored)))
        .standardizedBy(x -> SqliteFunctions.canonical(StoredType.UUID, x, null));
  }

  private AdaptedForm time(StoredType type) {
    boolean numeric = affinity == Affinity.INTEGER || affinity == Affinity.REAL;
    LearnedTime learned = LearnedTime.from(type, samples(), numeric);
    AdaptedForm form =
        converting(
            type,
            stored -> writeTime(learned, stored),
            raw -> SqliteValues.decode(type, raw, learned.unit()));
    if (learned.spelling() == null) {
      form.limitedBy(stored -> learned.check(stored, column));
    }
    form.standardizedBy(x -> SqliteFunctions.canonical(type, x, learned.unit()));
    return switch (type) {
      case INSTANT, DATE, TIME, DATE_TIME -> form.comparedBy(form::standardized);
      default -> form;
    };
  }

  /** A time that the column's numbers cannot hold goes as text, which only a query may bind. */
  private Object writeTime(LearnedTime learned, Object stored) {
    if (TimePrinter.infinity(stored) == null && learned.write(stored) instanceof BigDecimal count) {
      Number number =
          count.scale() > 0 || learned.unit() == EpochUnit.JULIAN_DAYS
              ? (Number) count.doubleValue()
              : (Number) count.longValue();
      if (learned.holdsExactly(number, stored)) {
        return affinity == Affinity.TEXT ? number.toString() : number;
      }
    }
    TimeSpelling spelling = learned.spelling();
    return (spelling == null ? TimeSpelling.usual(learned.type()) : spelling)
        .print(learned.type(), stored);
  }

  private AdaptedForm text(StoredType type) {
    if (type == StoredType.DURATION && holdsNumbers(samples())) {
      throw EpochUnit.ambiguous();
    }
    AdaptedForm form =
        new AdaptedForm(type, column.sqlType(), TEXT)
            .converting(
                stored -> ValueText.print(type, stored),
                raw -> ValueText.parse(type, (String) raw));
    if (affinity == Affinity.TEXT && column.size >= 0) {
      form.limitedBy(stored -> column.checkLength(ValueText.print(type, stored)));
    } else if (convertsText()) {
      form.limitedBy(stored -> checkStaysText(ValueText.print(type, stored)));
    }
    if (type == StoredType.DURATION) {
      return form.standardizedBy(x -> SqliteFunctions.canonical(type, x, null));
    }
    // The column may have been declared with another collation, such as nocase.
    return form.standardizedBy(
        affinity == Affinity.TEXT ? "(@ collate binary)" : "(cast(@ as text) collate binary)");
  }

  private void checkStaysText(Object written) {
    if (convertsText()
        && written instanceof String text
        && NUMBER.matcher(text).matches()
        && (affinity == Affinity.REAL || !SHORT_INTEGER.matcher(text).matches())) {
      throw column.refusal(
          "makes SQLite turn this text into a number, which changes it; declare the column as text");
    }
  }
}
