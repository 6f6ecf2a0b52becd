package dev.tacit.internal.tracking.inplace;

/** The loose parts that one entity or node holds directly. */
public final class LooseParts {}
