/** Runs a request in a transaction, whichever server it came from. */
@NullMarked
package dev.tacit.internal.http;

import org.jspecify.annotations.NullMarked;
