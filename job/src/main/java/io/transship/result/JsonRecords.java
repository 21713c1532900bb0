package io.transship.result;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import io.transship.io.ReadOptions;
import java.lang.reflect.RecordComponent;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Records as JSON fields, by the conventions of {@code summary.json}. Names are in snake case, and
 * choices are spelt as flags spell them. A null component is left out. JSON has no infinity, so an
 * infinite number is written as null. Findings within findings lie flat.
 */
final class JsonRecords {
  private static final Gson GSON = new Gson();

  private JsonRecords() {}

  static void put(JsonObject json, String name, @Nullable Object value) {
    if (value != null) {
      json.add(name, toJson(value));
    }
  }

  /** Adds each component of a record as a field. */
  static void putFields(JsonObject json, Record record) {
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      Object value;
      try {
        value = component.getAccessor().invoke(record);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError(e.getMessage(), e);
      }
      if (value instanceof Findings) {
        putFields(json, (Record) value);
      } else {
        put(json, snakeCase(component), value);
      }
    }
  }

  /** A field that must be there. */
  static <T> T get(JsonObject json, String name, Class<T> type) {
    if (!json.has(name) || json.get(name).isJsonNull()) {
      throw new JsonParseException("it has no " + name + ".");
    }
    return type.cast(fromJson(json.get(name), type));
  }

  /** A record from an object's fields. One that is absent becomes null, or 0 if it is a number. */
  static <T> T fromFields(JsonObject json, Class<T> type) {
    RecordComponent[] components = type.getRecordComponents();
    Object[] values = new Object[components.length];
    for (int i = 0; i < values.length; i++) {
      Class<?> kind = components[i].getType();
      JsonElement field = json.get(snakeCase(components[i]));
      if (Findings.class.isAssignableFrom(kind)) {
        values[i] = fromFields(json, kind);
      } else if (field != null && kind == Map.class) {
        values[i] = GSON.fromJson(field, components[i].getGenericType());
      } else if (field != null || kind.isPrimitive()) {
        values[i] = fromJson(field != null ? field : new JsonPrimitive(0), kind);
      }
    }
    try {
      Class<?>[] kinds =
          Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
      return type.getDeclaredConstructor(kinds).newInstance(values);
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new JsonParseException("its " + type.getSimpleName() + " cannot be read.", e);
    }
  }

  private static JsonElement toJson(Object value) {
    if (value instanceof Double number) {
      return Double.isFinite(number) ? new JsonPrimitive(number + 0.0) : JsonNull.INSTANCE;
    }
    if (value instanceof Enum<?> choice) {
      return new JsonPrimitive(Spelling.of(choice));
    }
    if (value instanceof List<?> items) {
      JsonArray array = new JsonArray();
      items.forEach(item -> array.add(toJson(item)));
      return array;
    }
    if (value instanceof Record record && followsConventions(record.getClass())) {
      JsonObject object = new JsonObject();
      putFields(object, record);
      return object;
    }
    return GSON.toJsonTree(value);
  }

  private static Object fromJson(JsonElement json, Class<?> type) {
    if ((type == double.class || type == Double.class) && json.isJsonNull()) {
      return Double.POSITIVE_INFINITY;
    }
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .filter(choice -> Spelling.of((Enum<?>) choice).equals(json.getAsString()))
          .findFirst()
          .orElseThrow(() -> new JsonParseException(json + " is not known."));
    }
    return type.isRecord() && followsConventions(type)
        ? fromFields(json.getAsJsonObject(), type)
        : GSON.fromJson(json, type);
  }

  /** The read options keep their Java names, as format version 1 has them. */
  private static boolean followsConventions(Class<?> record) {
    return record != ReadOptions.class;
  }

  private static String snakeCase(RecordComponent component) {
    return component.getName().replaceAll("(?=[A-Z])", "_").toLowerCase(Locale.ROOT);
  }
}
