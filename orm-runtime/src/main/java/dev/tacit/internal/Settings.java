package dev.tacit.internal;

import dev.tacit.Entity;
import dev.tacit.IdType;
import dev.tacit.OrmException;
import dev.tacit.SchemaMode;
import dev.tacit.internal.db.DatabaseSettings;
import dev.tacit.internal.value.Codec;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What the builder was told. */
public record Settings(
    DatabaseSettings database,
    List<Class<? extends Entity>> entities,
    List<String> packages,
    List<Codec<?, ?>> codecs,
    IdType defaultIdType,
    SchemaMode schemaMode,
    Duration flushDelay,
    @Nullable Consumer<OrmException> onError) {
  private static final Duration LONGEST_DELAY = Duration.ofDays(365);

  /** How long a change waits before its flush begins, so that the flush ends within the delay. */
  long waitNanos() {
    long delay = (flushDelay.compareTo(LONGEST_DELAY) > 0 ? LONGEST_DELAY : flushDelay).toNanos();
    return delay - Math.min(delay / 4, Duration.ofMillis(25).toNanos());
  }
}
