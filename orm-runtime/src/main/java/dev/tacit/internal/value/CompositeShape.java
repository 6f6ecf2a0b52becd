package dev.tacit.internal.value;

import dev.tacit.RenamedFrom;
import dev.tacit.internal.db.ValueException;
import dev.tacit.internal.value.JsonShape.Member;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What records and {@code @Json} classes share. It gets its members last, as they may recur. */
abstract class CompositeShape {
  private final Class<?> type;
  private final Map<String, Member> byName = new HashMap<>();
  private @Nullable List<Member> members;

  CompositeShape(Class<?> type) {
    this.type = type;
  }

  /** Returns the fields in the order of their slots. */
  abstract List<Field> fields();

  abstract boolean nullable(int slot);

  /** Makes an instance from the value of each member. */
  abstract Object build(@Nullable Object[] values);

  public abstract @Nullable Object get(Object instance, int slot);

  final void complete(List<Member> all) {
    for (Member member : all) {
      if (byName.put(member.name(), member) != null) {
        throw new ValueException(
            type.getSimpleName()
                + " has two fields named "
                + member.name()
                + ", one of them inherited; rename one");
      }
    }
    members = List.copyOf(all);
  }

  final boolean isComplete() {
    return members != null;
  }

  public final Class<?> javaType() {
    return type;
  }

  public final List<Member> members() {
    return members == null ? List.of() : members;
  }

  public final @Nullable Member member(String name) {
    return byName.get(name);
  }

  public final List<String> formerNames(Member member) {
    RenamedFrom renamed = fields().get(member.slot()).getAnnotation(RenamedFrom.class);
    return renamed == null ? List.of() : List.of(renamed.value());
  }

  public final void keepUnknown(Object from, Object to) {
    UnknownMembers.set(to, UnknownMembers.of(from));
  }

  /** Returns zero, the empty collection or null. */
  public @Nullable Object valueIfMissing(Member member) {
    JsonShape shape = member.shape();
    if (member.primitive()) {
      return Array.get(Array.newInstance(fields().get(member.slot()).getType(), 1), 0);
    } else if (member.nullable()) {
      return null;
    } else if (shape instanceof JsonShape.ListOf) {
      return new ArrayList<>();
    } else if (shape instanceof JsonShape.SetOf) {
      return new LinkedHashSet<>();
    } else if (shape instanceof JsonShape.MapOf) {
      return new LinkedHashMap<>();
    }
    Class<?> component = shape.javaType().getComponentType();
    return component == null ? null : Array.newInstance(component, 0);
  }

  @Override
  public final String toString() {
    return type.getSimpleName();
  }
}
