/** Filters that run each HTTP request in one transaction. */
@NullMarked
package dev.tacit.http;

import org.jspecify.annotations.NullMarked;
