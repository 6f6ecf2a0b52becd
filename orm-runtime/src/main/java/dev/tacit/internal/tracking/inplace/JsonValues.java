package dev.tacit.internal.tracking.inplace;

import dev.tacit.internal.value.JsonShape;
import org.jspecify.annotations.Nullable;

/** Connects JSON values to the fields that hold them. */
public final class JsonValues {
  private JsonValues() {}

  public static Object attach(Object value, JsonShape shape, ValueOwner owner, boolean fromUser) {
    throw new UnsupportedOperationException();
  }

  public static void reattach(Object tracked, JsonShape shape, ValueOwner owner) {}

  public static void detach(Object tracked, JsonShape shape, ValueOwner owner) {}

  public static Object merge(
      Object tracked, Object fromDatabase, JsonShape shape, ValueOwner owner) {
    throw new UnsupportedOperationException();
  }

  public static Object copy(Object tracked, JsonShape shape) {
    throw new UnsupportedOperationException();
  }

  public static void write(Object json, int slot, @Nullable Object value) {}

  public static void read(Object json, int slot) {}
}
