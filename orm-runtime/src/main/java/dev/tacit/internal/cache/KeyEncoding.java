package dev.tacit.internal.cache;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.tacit.Entity;
import dev.tacit.OrmException;
import dev.tacit.internal.model.EntityType;
import dev.tacit.internal.model.Footprint;
import dev.tacit.internal.tracking.EntityState;
import dev.tacit.internal.value.ValueType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Holds entities as the texts of their keys, and gives back the calling thread's objects. */
final class KeyEncoding extends Encoding {
  private final EntityType type;
  private final ByKeys loader;

  KeyEncoding(EntityType type, ByKeys loader) {
    super("key of " + type.table(), Footprint.of(type).mask());
    this.type = type;
    this.loader = loader;
  }

  @Override
  String encode(List<?> elements) {
    JsonArray keys = new JsonArray(elements.size());
    for (Object element : elements) {
      keys.add(element == null ? null : keyOf((Entity) element));
    }
    return keys.toString();
  }

  private String keyOf(Entity entity) {
    EntityState state = EntityState.of(entity);
    if (state == null || state.id() == null) {
      throw new OrmException(
          "Cannot cache an unsaved "
              + type.name()
              + ": entities are cached as their keys. Save it, or cache a record of its values.");
    }
    return String.valueOf(state.id());
  }

  @Override
  @Nullable List<@Nullable Object> decode(Entry entry) {
    List<@Nullable Object> keys = entry.decoded;
    if (keys == null) {
      keys = parse(entry.content.json());
      if (keys == null) {
        return null;
      }
      entry.decoded = keys;
    }
    List<Object> wanted = new ArrayList<>(keys.size());
    for (Object key : keys) {
      if (key != null) {
        wanted.add(key);
      }
    }
    Map<Object, Entity> byKey = new HashMap<>();
    if (!wanted.isEmpty()) {
      for (EntityState state : loader.getAll(type, wanted, null)) {
        byKey.put(state.storedId(), state.entity());
      }
    }
    if (!byKey.keySet().containsAll(wanted)) {
      return null;
    }
    List<@Nullable Object> entities = new ArrayList<>(keys.size());
    for (Object key : keys) {
      entities.add(key == null ? null : byKey.get(key));
    }
    return entities;
  }

  private @Nullable List<@Nullable Object> parse(String json) {
    ValueType values = type.key().valueType();
    List<@Nullable Object> keys = new ArrayList<>();
    try {
      for (JsonElement key : JsonParser.parseString(json).getAsJsonArray()) {
        keys.add(key.isJsonNull() ? null : values.toStored(values.parse(key.getAsString())));
      }
    } catch (RuntimeException unreadable) {
      return null;
    }
    return keys;
  }
}
