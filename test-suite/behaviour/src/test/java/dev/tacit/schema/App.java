package dev.tacit.schema;

import dev.tacit.Entity;
import dev.tacit.Orm;
import dev.tacit.Schema;
import dev.tacit.testing.Statements;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A {@link Version} while it runs. Its classes and fields are reached by name. */
final class App implements AutoCloseable {
  final Statements sql = new Statements();
  final Orm orm;
  private final Version version;

  App(Version version, Orm.Builder builder) {
    this.version = version;
    orm = builder.onStatement(sql).open();
  }

  Schema schema() {
    return orm.schema();
  }

  /** Creates an object, and assigns to the fields that are named the values that follow them. */
  Entity create(String type, @Nullable Object... fields) {
    try {
      Constructor<? extends Entity> constructor = version.type(type).getDeclaredConstructor();
      constructor.setAccessible(true);
      Entity entity = constructor.newInstance();
      for (int i = 0; i < fields.length; i += 2) {
        write(entity, (String) fields[i], fields[i + 1]);
      }
      return entity;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  List<Entity> all(String type) {
    return List.copyOf(orm.find(version.type(type)).list());
  }

  Entity only(String type) {
    return orm.find(version.type(type)).one().orElseThrow();
  }

  Entity find(String type, String path, Object value) {
    return orm.find(version.type(type)).where(path, value).one().orElseThrow();
  }

  /** The value at a path, for each object of a class. */
  List<@Nullable Object> values(String type, String path) {
    return all(type).stream().map(entity -> read(entity, path)).toList();
  }

  /** Follows a path of fields; past a collection it gives a list. */
  static @Nullable Object read(@Nullable Object from, String path) {
    if (from == null) {
      return null;
    }
    if (from instanceof Collection<?> elements) {
      return elements.stream().map(element -> read(element, path)).toList();
    }
    String[] steps = path.split("\\.", 2);
    try {
      Object value = field(from.getClass(), steps[0]).get(from);
      return steps.length == 1 ? value : read(value, steps[1]);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  static void write(Object holder, String name, @Nullable Object value) {
    try {
      field(holder.getClass(), name).set(holder, value);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static Field field(Class<?> type, String name) {
    try {
      Field field = type.getDeclaredField(name);
      field.setAccessible(true);
      return field;
    } catch (NoSuchFieldException e) {
      if (type.getSuperclass() == null) {
        throw new AssertionError(e);
      }
      return field(type.getSuperclass(), name);
    }
  }

  @Override
  public void close() {
    orm.close();
  }
}
