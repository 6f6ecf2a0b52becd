package dev.tacit;

/** The type of the hidden key of entities that declare none. */
public enum IdType {
  /** A time-ordered {@link java.util.UUID} (version 7), made without asking the database. */
  UUID,
  /** An {@link Integer}, from blocks reserved in the database. */
  INT,
  /** A {@link Long}, from blocks reserved in the database. */
  BIGINT
}
