package dev.tacit.internal.db;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.YearMonth;
import java.time.ZonedDateTime;

/**
 * The kinds of value that a column can hold. Every supported Java type is stored as one of them.
 *
 * <p>The names are part of the storage format: the schema records them.
 */
public enum StoredType {
  BOOLEAN(Boolean.class),
  BYTE(Byte.class),
  SHORT(Short.class),
  INT(Integer.class),
  LONG(Long.class),
  FLOAT(Float.class),
  DOUBLE(Double.class),
  BIG_INTEGER(BigInteger.class),
  DECIMAL(BigDecimal.class),
  CHAR(Character.class),
  TEXT(String.class),
  /** The name of a constant. */
  ENUM(String.class),
  UUID(java.util.UUID.class),
  BYTES(byte[].class),
  INSTANT(Instant.class),
  DATE(LocalDate.class),
  TIME(LocalTime.class),
  DATE_TIME(LocalDateTime.class),
  OFFSET_TIME(OffsetTime.class),
  OFFSET_DATE_TIME(OffsetDateTime.class),
  ZONED_DATE_TIME(ZonedDateTime.class),
  DURATION(Duration.class),
  PERIOD(Period.class),
  YEAR_MONTH(YearMonth.class),
  MONTH_DAY(MonthDay.class),
  /** JSON text. */
  JSON(String.class);

  private final Class<?> storedClass;

  StoredType(Class<?> storedClass) {
    this.storedClass = storedClass;
  }

  /** Returns the class of the objects that forms of this type bind and read. */
  public Class<?> storedClass() {
    return storedClass;
  }
}
