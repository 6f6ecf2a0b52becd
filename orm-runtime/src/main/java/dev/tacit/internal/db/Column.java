package dev.tacit.internal.db;

/** A column's unquoted name, and how it holds its values. */
public record Column(String name, ColumnForm form) {}
