package dev.tacit.internal.value;

import java.util.function.Function;

/** A user's mapping between an immutable type and a supported one. Neither function sees null. */
public record Codec<T, S>(
    Class<T> type, Class<S> stored, Function<T, S> encode, Function<S, T> decode) {}
