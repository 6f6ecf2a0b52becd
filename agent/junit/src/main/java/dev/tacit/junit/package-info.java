/** Starts Tacit's agent for JUnit 5 tests. Having this jar on the test class path is enough. */
@NullMarked
package dev.tacit.junit;

import org.jspecify.annotations.NullMarked;
