package dev.tacit.internal.db.form;

import dev.tacit.internal.db.Dialect;
import dev.tacit.internal.db.StoredType;
import dev.tacit.internal.db.ValueException;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the form of a time in a declared PostgreSQL column. A time without a zone is in UTC. */
@SuppressWarnings("JavaDurationGetSecondsGetNano")
final class PostgresDeclaredTime {
  private static final int MAX_TIMETZ_OFFSET = 16 * 3600 - 1;

  private final PostgresDeclared declared;
  private final DeclaredType column;
  private final StoredType type;

  PostgresDeclaredTime(PostgresDeclared declared, StoredType type) {
    this.declared = declared;
    this.column = declared.column;
    this.type = type;
  }

  AdaptedForm form() {
    if (declared.integerBits() > 0 || declared.name.equals("numeric")) {
      return counted();
    } else if (type == StoredType.DURATION) {
      return declared.isText()
          ? declared.printed(type).standardizedBy("(@)::text::interval")
          : declared
              .asIs(type, "interval")
              .limitedBy(stored -> column.checkFraction(((Duration) stored).getNano()));
    } else if (declared.isText()) {
      return spelled();
    }
    AdaptedForm form =
        switch (type) {
          case TIME -> declared.asIs(type, "time");
          case OFFSET_TIME -> timeWithZone();
          default ->
              type == StoredType.DATE && declared.name.equals("date")
                  ? declared.carriedAs(type, type)
                  : timestamp();
        };
    return column.size < 0 ? form : form.limitedBy(this::checkFraction);
  }

  private void checkFraction(Object stored) {
    if (TimePrinter.infinity(stored) == null) {
      column.checkFraction(WrittenTime.widen(stored).getNano());
    }
  }

  private boolean isLocal() {
    return type == StoredType.DATE || type == StoredType.DATE_TIME;
  }

  private AdaptedForm timestamp() {
    boolean zoned = declared.name.equals("timestamptz");
    if (!zoned && !declared.name.equals("timestamp")) {
      throw column.misfit(type);
    } else if (zoned && isLocal()) {
      throw new ValueException(
          "the column holds instants, whose local time is ambiguous without a zone; declare the"
              + " field as Instant");
    }
    StoredType carrier = zoned ? StoredType.INSTANT : StoredType.DATE_TIME;
    AdaptedForm form = declared.carriedAs(type, carrier);
    if (carrier == type) {
      return form;
    }
    form.converting(stored -> convert(stored, carrier), carried -> convert(carried, type))
        .standardizedBy(fromUtc(zoned ? "(@ at time zone 'UTC')" : "@"))
        .comparedBare();
    return type == StoredType.INSTANT || isLocal()
        ? form
        : form.limitedBy(stored -> LearnedTime.checkUtc(stored, column));
  }

  private static Object convert(Object time, StoredType to) {
    String infinity = TimePrinter.infinity(time);
    if (infinity != null) {
      return WrittenTime.infinite(to, infinity.equals(TimePrinter.INFINITY));
    }
    Instant instant = WrittenTime.widen(time).toInstant();
    return WrittenTime.convert(
        to, LocalDateTime.ofInstant(instant, ZoneOffset.UTC), ZoneOffset.UTC, null);
  }

  /** Converts the template of a timestamp in UTC to one of the standard form. */
  private String fromUtc(String timestamp) {
    String iso = "(to_char(" + timestamp + ", 'YYYY-MM-DD\"T\"HH24:MI:SS.US') || '+00:00";
    return switch (type) {
      case INSTANT -> "(" + timestamp + " at time zone 'UTC')";
      case DATE -> "(" + timestamp + ")::date";
      case OFFSET_DATE_TIME -> iso + "')";
      case ZONED_DATE_TIME -> iso + "[Z]')";
      default -> timestamp;
    };
  }

  private AdaptedForm timeWithZone() {
    if (!declared.name.equals("timetz")) {
      throw column.misfit(type);
    }
    return new AdaptedForm(type, column.sqlType(), new TimeWithZone())
        .converting(stored -> ValueText.print(type, stored), time -> time)
        .standardizedBy("(@)::text")
        .limitedBy(
            stored -> {
              if (Math.abs(((OffsetTime) stored).getOffset().getTotalSeconds())
                  > MAX_TIMETZ_OFFSET) {
                throw column.refusal("holds no offset of 16 hours or more; use a smaller one");
              }
            });
  }

  private Object read(Object text) {
    return ValueText.parse(type, (String) text);
  }

  private AdaptedForm spelled() {
    LearnedTime learned = LearnedTime.from(type, declared.textSamples(), false);
    if (learned.spelling() == null) {
      throw new ValueException(
          "the column holds numbers as text; declare the field as long, or as a type with a codec");
    }
    String template =
        switch (type) {
          case INSTANT -> PostgresSql.INSTANT;
          case DATE_TIME -> PostgresSql.LOCAL;
          case DATE -> PostgresSql.LOCAL + "::date";
          case TIME ->
              PostgresSql.LOCAL.replace("@", "'" + WrittenTime.ANY_DATE + "' || @") + "::time";
          default -> "(@)::text";
        };
    return declared.overText(type, learned::write, this::read).standardizedBy(template);
  }

  private AdaptedForm counted() {
    if (!SqliteValues.isMoment(type)) {
      throw EpochUnit.ambiguous();
    }
    List<Object> samples = column.samples(Dialect.POSTGRES, "");
    LearnedTime learned = LearnedTime.from(type, samples, true);
    EpochUnit unit = learned.unit();
    if (unit == null) {
      throw EpochUnit.ambiguous();
    }
    int bits = declared.integerBits();
    String micros = "floor((@)::numeric * 1e" + unit.exponent + ")::int8";
    // As a numeric, so that a query can name a time between two counts.
    return declared
        .carriedAs(type, StoredType.DECIMAL)
        .converting(learned::write, count -> EpochUnit.read(type, (BigDecimal) count, unit))
        .standardizedBy(
            fromUtc("(timestamp 'epoch' + (" + micros + " || ' microseconds')::interval)"))
        .comparedBy(x -> Expressions.apply(micros, x))
        .limitedBy(
            stored -> {
              learned.check(stored, column);
              if (bits > 0) {
                column.checkWhole(unit.count(stored), bits);
              } else {
                column.checkDigits(unit.count(stored));
              }
            });
  }

  /** Reads an OffsetTime, because the driver's text of a binary timetz loses the offset. */
  private static final class TimeWithZone extends ForwardingForm {
    TimeWithZone() {
      super(new PostgresTextInput("timetz", true));
    }

    @Override
    public @Nullable Object read(ResultSet row, int index) throws SQLException {
      return row.getObject(index, OffsetTime.class);
    }
  }
}
