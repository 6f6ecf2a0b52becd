/** How each kind of value is laid out in a column, on each database. */
@NullMarked
package dev.tacit.internal.db.form;

import org.jspecify.annotations.NullMarked;
