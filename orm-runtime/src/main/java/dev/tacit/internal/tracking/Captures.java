package dev.tacit.internal.tracking;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.internal.model.Property;
import dev.tacit.internal.value.FieldAccess;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The entities that a piece of the user's code can read with no query. Reading a plain field calls
 * no hook, so they are found by following what the code captured, and the static fields of its
 * class.
 */
public final class Captures {
  /** How many objects of the application's own classes are followed in a row. */
  private static final int DEEPEST = 4;

  private static final String INTERNAL = "dev.tacit.internal.";
  private static final String TRACKED_VALUES = INTERNAL + "tracking.";

  private final Tracker tracker;
  private final int mostVisits;
  private final boolean throughRelations;
  private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Queue<Visit> queue = new ArrayDeque<>();
  private final Set<EntityState> held = Collections.newSetFromMap(new IdentityHashMap<>());
  private boolean unknown;

  private record Visit(Object object, int depth) {}

  /** With {@code throughRelations}, goes on through what the entities have loaded. */
  public Captures(Tracker tracker, Object code, int mostVisits, boolean throughRelations) {
    this.tracker = tracker;
    this.mostVisits = mostVisits;
    this.throughRelations = throughRelations;
    add(code, 0);
    addStatics(code.getClass());
    try {
      while (!queue.isEmpty() && !isSpent()) {
        Visit next = queue.remove();
        visit(next.object(), next.depth());
      }
    } catch (RuntimeException e) {
      unknown = true; // Another thread is changing a collection, say.
    }
    unknown |= !queue.isEmpty();
  }

  public Set<EntityState> held() {
    return held;
  }

  /** Whether the code may hold more than was found. */
  public boolean isUnknown() {
    return unknown;
  }

  private boolean isSpent() {
    return seen.size() > mostVisits;
  }

  private void addRelated(EntityState state) {
    List<Object> targets = new ArrayList<>();
    state.lock();
    try {
      for (Property property : state.type.properties()) {
        if (state.related(property.slot()) instanceof Relation relation) {
          for (int i = 0; i < relation.links.size() && i <= mostVisits; i++) {
            targets.add(relation.links.get(i).target);
          }
          unknown |= relation.links.size() > mostVisits;
        } else if (((FieldAccess) state.entity).tacit$get(property.slot()) instanceof Entity one) {
          targets.add(one);
        }
      }
    } finally {
      state.unlock();
    }
    targets.forEach(target -> add(target, DEEPEST));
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
    if (object != null && !plain && !isSpent() && seen.add(object)) {
      queue.add(new Visit(object, depth));
    }
  }

  private void visit(Object object, int depth) {
    EntityState state =
        object instanceof Entity entity ? EntityState.of(entity) : Relation.ownerOf(object);
    String className = object.getClass().getName();
    if (state != null) {
      if (state.tracker().equals(tracker) && held.add(state) && throughRelations) {
        addRelated(state);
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
