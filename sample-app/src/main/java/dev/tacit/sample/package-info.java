/** A small chat, stored by Tacit. Start with {@link dev.tacit.sample.Tour}. */
@NullMarked
package dev.tacit.sample;

import org.jspecify.annotations.NullMarked;
