package dev.tacit;

import dev.tacit.internal.value.FieldAccess;

/**
 * What the agent makes a rewritten class implement. It is no API: the agent makes it public as it
 * loads, so that rewritten classes name only this exported package.
 */
interface Woven extends FieldAccess {}
