package dev.tacit.internal.lambda;

import dev.tacit.internal.lambda.term.Slots;

/** A lambda's tree or projection, and where each call finds the arguments for it. */
record Translation(Object result, Slots arguments) {}
