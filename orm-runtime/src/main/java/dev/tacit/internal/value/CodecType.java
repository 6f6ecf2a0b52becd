package dev.tacit.internal.value;

import dev.tacit.internal.db.ValueException;
import java.util.function.Function;

/** A type that a user's codec converts. */
final class CodecType extends ConvertedType {
  private final Function<Object, Object> encode;
  private final Function<Object, Object> decode;

  @SuppressWarnings("unchecked")
  CodecType(Codec<?, ?> codec, ValueType target) {
    super(GenericType.boxed(codec.type()), target);
    this.encode = (Function<Object, Object>) codec.encode();
    this.decode = (Function<Object, Object>) codec.decode();
  }

  @Override
  Object encode(Object value) {
    return call(encode, "encode", value);
  }

  @Override
  Object decode(Object encoded) {
    return call(decode, "decode", encoded);
  }

  private Object call(Function<Object, Object> function, String name, Object argument) {
    Object result;
    try {
      result = function.apply(argument);
    } catch (RuntimeException e) {
      throw new ValueException(
          describe(name) + " threw " + e.getClass().getName() + "; correct the value or the codec",
          e);
    }
    if (result == null) {
      throw new ValueException(
          describe(name) + " returned null, which would lose the value; make it return one");
    }
    return result;
  }

  private String describe(String function) {
    return "the " + function + " function of the codec for " + javaType().getSimpleName();
  }

  @Override
  public boolean encoded() {
    return true;
  }
}
