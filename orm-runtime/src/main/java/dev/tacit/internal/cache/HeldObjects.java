package dev.tacit.internal.cache;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.tracking.Origin;
import dev.tacit.internal.tracking.Relation;
import dev.tacit.internal.tracking.Tracker;
import dev.tacit.internal.value.FieldAccess;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.ConcurrentModificationException;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a builder holds before it runs. Reading a plain field calls no hook, so they
 * are found by following what the builder captured, and the static fields of its class.
 *
 * <p>They are then read again. That makes them as fresh as the build, counts their tables among its
 * reads, and has their relations loaded anew, which counts those too.
 */
final class HeldObjects {
  private static final int MOST_VISITS = 50_000;

  /** How many objects of the application's own classes are followed in a row. */
  private static final int DEEPEST = 4;

  private static final String INTERNAL = "dev.tacit.internal.";
  private static final String TRACKED_VALUES = INTERNAL + "tracking.";

  private final Tracker tracker;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Queue<Visit> queue = new ArrayDeque<>();
  private final Set<EntityState> held = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean unknown;

  private record Visit(Object object, int depth) {}

  private record Batch(EntityType type, Origin origin) {}

  HeldObjects(Tracker tracker, Object builder) {
    this.tracker = tracker;
    add(builder, 0);
    addStatics(builder.getClass());
    try {
      while (!queue.isEmpty() && seen.size() <= MOST_VISITS) {
        Visit next = queue.remove();
        visit(next.object(), next.depth());
      }
    } catch (ConcurrentModificationException e) {
      unknown = true;
    }
    unknown |= !queue.isEmpty();
  }

  /** Whether it may hold something of any table. */
  boolean isUnknown() {
    return unknown;
  }

  void refresh(ByKeys loader) {
    Map<Batch, List<EntityState>> batches = new LinkedHashMap<>();
    for (EntityState state : held) {
      if (state.id() != null) {
        batches
            .computeIfAbsent(new Batch(state.type(), state.origin()), batch -> new ArrayList<>())
            .add(state);
      }
    }
    batches.forEach(
        (batch, states) ->
            loader.getAll(
                batch.type(), states.stream().map(EntityState::storedId).toList(), states.get(0)));
  }

  /** Whether one of them is, or may be, other than it is stored. */
  boolean anyUncommitted() {
    for (EntityState state : held) {
      if (Origin.isInOtherTransaction(state, tracker.context().unit())
          || (!state.isStored() && !state.isDeleted())) {
        return true;
      }
    }
    return false;
  }

  private void addStatics(Class<?> builder) {
    Class<?> host = builder.getNestHost();
    if (isJdk(host)) {
      return;
    }
    // Reading a static field runs its class's initializer, so only classes that have run are read.
    String name = builder.getName();
    int lambda = name.indexOf("$$Lambda");
    for (Class<?> member : host.getNestMembers()) {
      boolean defines =
          lambda < 0
              ? member.equals(builder) || member.equals(builder.getEnclosingClass())
              : member.getName().equals(name.substring(0, lambda));
      if (defines) {
        addFields(member, null, DEEPEST - 1);
      }
    }
  }

  private void add(@Nullable Object object, int depth) {
    boolean plain =
        object == null
            || object instanceof Orm
            || object instanceof Enum
            || (isJdk(object.getClass()) && contents(object) == null);
    if (object != null && !plain && seen.add(object)) {
      queue.add(new Visit(object, depth));
    }
  }

  private void visit(Object object, int depth) {
    EntityState state =
        object instanceof Entity entity ? EntityState.of(entity) : Relation.ownerOf(object);
    String className = object.getClass().getName();
    if (state != null) {
      if (state.tracker().equals(tracker)) {
        held.add(state);
      }
    } else if (className.startsWith(TRACKED_VALUES)
        || (object instanceof FieldAccess && !(object instanceof Entity))) {
      unknown = true; // Part of some entity's JSON, perhaps.
    } else if (isJdk(object.getClass()) || object instanceof Object[]) {
      Collection<?> contents = contents(object);
      if (contents != null) {
        contents.forEach(element -> add(element, depth));
      }
    } else if (depth <= DEEPEST && !className.startsWith(INTERNAL)) {
      for (Class<?> type = object.getClass(); !isJdk(type); type = type.getSuperclass()) {
        addFields(type, object, depth + 1);
      }
    }
  }

  /** With no instance, the static ones. */
  private void addFields(Class<?> type, @Nullable Object instance, int depth) {
    Field[] fields;
    try {
      fields = type.getDeclaredFields();
    } catch (LinkageError e) {
      return; // A library's class, with a field whose type is an absent optional dependency.
    }
    for (Field field : fields) {
      if (field.getType().isPrimitive()
          || Modifier.isStatic(field.getModifiers()) != (instance == null)) {
        continue;
      }
      try {
        if (field.trySetAccessible()) {
          add(field.get(instance), depth);
        } else {
          unknown |= depth == 1; // The builder itself, in a module that is not open.
        }
      } catch (IllegalAccessException e) {
        unknown = true;
      }
    }
  }

  private static @Nullable Collection<?> contents(Object container) {
    if (container instanceof Collection<?> collection) {
      return collection;
    }
    if (container instanceof Map<?, ?> map) {
      return map.entrySet();
    }
    if (container instanceof Map.Entry<?, ?> entry) {
      return Arrays.asList(entry.getKey(), entry.getValue());
    }
    if (container instanceof Object[] array) {
      return Arrays.asList(array);
    }
    if (container instanceof Optional<?> optional) {
      return Collections.singleton(optional.orElse(null));
    }
    return container instanceof AtomicReference<?> reference
        ? Collections.singleton(reference.get())
        : null;
  }

  private static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
  }
}
