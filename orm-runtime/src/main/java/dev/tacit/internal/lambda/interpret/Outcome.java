package dev.tacit.internal.lambda.interpret;

import dev.tacit.internal.lambda.term.Term;

/**
 * What some code does for a row.
 *
 * @param value what it returns; meaningless where it throws
 * @param completes the condition that it does not throw
 */
public record Outcome(Term value, Term completes) {}
