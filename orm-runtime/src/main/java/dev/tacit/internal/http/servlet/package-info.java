/** Requests of a servlet container. Only its filter may load these classes. */
@NullMarked
package dev.tacit.internal.http.servlet;

import org.jspecify.annotations.NullMarked;
