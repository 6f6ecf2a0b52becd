/** Requests of the JDK's HTTP server. Only its filter may load these classes. */
@NullMarked
package dev.tacit.internal.http.jdk;

import org.jspecify.annotations.NullMarked;
