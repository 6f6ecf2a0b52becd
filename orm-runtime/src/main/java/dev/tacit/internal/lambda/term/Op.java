package dev.tacit.internal.lambda.term;

/** The kinds of {@link Term}, each with its arguments and, after a semicolon, its detail. */
public enum Op {
  /** A value that does not depend on the row; its slot on the tape. */
  COMPUTED,
  /** A value that is the same in every call; the value. */
  CONSTANT,
  /** What a case that cannot occur yields. */
  NOTHING,

  /** The queried entity. */
  ROOT,
  /** Each element of (collection); an object that makes it unique. */
  ELEMENT,
  /** (entity); the Property. */
  FIELD,
  /** (entity). */
  KEY,
  /** (entity). */
  UPDATED_AT,
  /** (JSON object); the member's name. */
  MEMBER,
  /** (JSON map, key). */
  ENTRY,
  /** (JSON list, index). */
  INDEX,
  /** (untyped JSON value) as a scalar. */
  NARROWED,
  /** (whole number) as a wider type. */
  WIDENED,
  /** (arguments); the ScalarFunction. */
  CALL,
  /** (condition, then, otherwise). */
  CHOICE,
  /** (element, filter). */
  COUNT,
  /** (element, filter, value). */
  SUM,

  // These exist only while interpreting, except that select can return CONSTRUCTED and OPTIONAL.
  /** The result of comparing (left, right); an {@link Ordering}. */
  ORDERING,
  /** The hash code of (text), on its way to a switch. */
  HASH,
  /** The keys of (JSON map). */
  KEYS,
  /** The values of (JSON map). */
  VALUES,
  /** (element, filter, value, the condition that the element gets this far without throwing). */
  STREAM,
  /** A lambda with its (captured values); the Closure. */
  CLOSURE,
  /** The negation of (predicate). */
  NEGATED,
  /** (elements) of an array that can no longer change. */
  ARRAY,
  /** An object that the running method made and may still change; an object that identifies it. */
  FRESH,
  /** A new object from (arguments); the Constructor. */
  CONSTRUCTED,
  /** An Optional of (value), which is empty where that is null. */
  OPTIONAL,
  /** An exception about to be thrown. */
  THROWABLE,

  // Conditions. Only IS_NULL and INSTANCE_OF mean anything for a null argument.
  TRUE,
  FALSE,
  AND,
  OR,
  /** (condition), which is neither AND, OR, IF nor COMPARE. */
  NOT,
  /** (condition, then, otherwise), all conditions. */
  IF,
  IS_NULL,
  IS_TRUE,
  /** (left, right); the Operator. */
  COMPARE,
  /** (value); the Set of constants, all of the value's class. */
  ONE_OF,
  /** (value, a collection that does not depend on the row). */
  IN,
  /** (element, condition). */
  EXISTS,
  /** (element, first, second): some element meets first, and no earlier one meets second. */
  EXISTS_BEFORE,
  /** (JSON map, key). */
  HAS_KEY,
  /** (entity); the EntityType. */
  INSTANCE_OF;

  public boolean isCondition() {
    return compareTo(TRUE) >= 0;
  }
}
