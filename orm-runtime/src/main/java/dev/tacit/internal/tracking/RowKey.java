package dev.tacit.internal.tracking;

import static java.util.Objects.requireNonNull;

import dev.tacit.internal.model.EntityType;
import org.jspecify.annotations.Nullable;

/** Names a row: the root of its hierarchy, and its key in Java form. */
public record RowKey(EntityType root, Object id) {
  public static RowKey of(EntityState state) {
    return new RowKey(state.type.root(), requireNonNull(state.id));
  }

  // Written out, since the generated methods bootstrap through method handles, slowly.
  @Override
  @SuppressWarnings("ReferenceEquality")
  public boolean equals(@Nullable Object other) {
    return other instanceof RowKey key && root == key.root && id.equals(key.id);
  }

  @Override
  public int hashCode() {
    return id.hashCode() * 31 + root.index();
  }
}
