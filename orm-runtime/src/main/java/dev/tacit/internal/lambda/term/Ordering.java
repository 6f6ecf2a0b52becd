package dev.tacit.internal.lambda.term;

/** What is known of the number that a comparison returns. */
public enum Ordering {
  /** It is -1, 0 or 1. */
  UNIT,
  /** Only its sign is specified, or it is a difference that SQL does not compute. */
  SIGN,
  /** As UNIT, and -1 if a side is NaN. */
  NAN_LESS,
  /** As UNIT, and 1 if a side is NaN. */
  NAN_GREATER
}
