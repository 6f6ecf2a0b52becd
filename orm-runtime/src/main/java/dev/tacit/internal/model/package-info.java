/** Turns entity classes into immutable descriptions of tables, fields and relations. */
@NullMarked
package dev.tacit.internal.model;

import org.jspecify.annotations.NullMarked;
