package dev.tacit;

/** Stands in for the runtime's annotation. */
public @interface Json {}
