package dev.tacit.internal.db.expr;

/**
 * The operations of Java that both databases can compute with the same result. Whole numbers wrap
 * around, and their division by zero gives null.
 */
public enum ScalarFunction {
  /** The argument itself, under another Java type. */
  SAME,

  ADD_INT,
  SUBTRACT_INT,
  MULTIPLY_INT,
  DIVIDE_INT,
  NEGATE_INT,
  ABS_INT,
  SHIFT_LEFT_INT,
  SHIFT_RIGHT_INT,
  ADD_LONG,
  SUBTRACT_LONG,
  MULTIPLY_LONG,
  DIVIDE_LONG,
  NEGATE_LONG,
  ABS_LONG,
  SHIFT_LEFT_LONG,
  SHIFT_RIGHT_LONG,
  REMAINDER,
  BIT_AND,
  BIT_OR,
  BIT_XOR,
  /** Of whole numbers, as is the next. */
  MIN,
  MAX,

  ADD_FLOAT,
  SUBTRACT_FLOAT,
  MULTIPLY_FLOAT,
  DIVIDE_FLOAT,
  ADD_DOUBLE,
  SUBTRACT_DOUBLE,
  MULTIPLY_DOUBLE,
  DIVIDE_DOUBLE,
  NEGATE_FLOATING,
  ABS_FLOATING,
  MIN_FLOATING,
  MAX_FLOATING,
  IS_MINUS_ZERO,
  ADD_DECIMAL,
  SUBTRACT_DECIMAL,
  MULTIPLY_DECIMAL,
  NEGATE_DECIMAL,
  ABS_DECIMAL,
  DECIMAL_SCALE,

  /** The low bits of a whole number, as the two that follow. */
  TO_INT,
  TO_SHORT,
  TO_BYTE,
  TO_FLOAT,
  TO_DOUBLE,
  /** Of a whole number. */
  TO_DECIMAL,
  /** Of a floating-point number: towards zero, stopping at the limits, and 0 for NaN. */
  TRUNCATE_TO_INT,
  TRUNCATE_TO_LONG,
  /** Untyped JSON that loads as a Long, and else null. */
  JSON_LONG,
  /** Untyped JSON that loads as a BigDecimal, and else null. */
  JSON_DECIMAL,
  CHAR_CODE,
  /** Of a whole number or a char. */
  TO_TEXT,
  UUID_TEXT,

  CONCAT,
  /** In UTF-16 units. */
  LENGTH,
  STARTS_WITH,
  ENDS_WITH,
  CONTAINS,
  LOWER,
  UPPER,
  /** Text that is equal just where {@code equalsIgnoreCase} holds. */
  FOLD_CASE,
  TRIM,
  STRIP,
  IS_BLANK,

  /** Of a time with an offset, as is the next. */
  INSTANT_OF,
  LOCAL_OF,
  /** Of a LocalDateTime, as is the next. */
  DATE_OF,
  TIME_OF,
  YEAR,
  MONTH,
  DAY_OF_MONTH,
  DAY_OF_YEAR,
  /** From 1 for Monday. */
  DAY_OF_WEEK,
  HOUR,
  MINUTE,
  SECOND,
  /** Of a LocalDate or a LocalDateTime, giving a LocalDateTime; as is the next. */
  PLUS_MONTHS,
  PLUS_SECONDS,
  INSTANT_PLUS_SECONDS;

  /** Returns true if the result is null whenever an argument is, on both databases. */
  public boolean passesNullOn() {
    return this != MIN
        && this != MAX
        && this != MIN_FLOATING
        && this != MAX_FLOATING
        && this != CHAR_CODE;
  }
}
