/** Reads the catalogue and writes DDL, for both dialects. */
@NullMarked
package dev.tacit.internal.db.ddl;

import org.jspecify.annotations.NullMarked;
