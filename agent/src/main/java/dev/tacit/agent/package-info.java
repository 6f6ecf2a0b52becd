/**
 * The Java agent. Nothing here is API.
 *
 * <p>This code runs while classes load, so it loads no application class, and it does without
 * lambdas and streams, whose first use would add to every start.
 */
@NullMarked
package dev.tacit.agent;

import org.jspecify.annotations.NullMarked;
