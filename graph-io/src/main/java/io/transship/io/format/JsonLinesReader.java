package io.transship.io.format;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import io.transship.api.InputException;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.NameHint;
import io.transship.io.table.Role;
import io.transship.io.table.Table;
import io.transship.io.text.Lines;
import io.transship.io.text.TextFile;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads a file with one JSON object on each line. Keys are columns, and an absent key is empty. */
final class JsonLinesReader {
  private JsonLinesReader() {}

  static Table read(TextFile file) {
    Set<String> keys = new LinkedHashSet<>();
    try (Lines lines = file.lines()) {
      for (String line; lines.count() < 10_000 && (line = lines.next()) != null; ) {
        keys.addAll(object(line, lines).keySet());
      }
    }
    List<String> columns = List.copyOf(keys);
    Map<String, Boolean> late = new ConcurrentHashMap<>();
    LineTable.Parser objects =
        (line, lines, rows) -> {
          if (line.isBlank()) {
            return;
          }
          JsonObject object = object(line, lines);
          for (String key : object.keySet()) {
            if (!columns.contains(key) && late.computeIfAbsent(key, JsonLinesReader::matters)) {
              throw lines.error(
                  "the key "
                      + Ids.quote(key)
                      + " is new here. Give it in the first line too, as null if need be.");
            }
          }
          rows.add(columns.stream().map(key -> text(object.get(key))).toList());
        };
    return new Table(
        Heading.of(file.path(), "jsonl", columns), LineTable.split(file, List.of(), objects));
  }

  /** Whether a key that the first lines lack has a name that could change the answer. */
  private static boolean matters(String key) {
    NameHint hint = NameHint.of(key);
    return Role.isKnown(key) || !(hint.isDescriptive() || hint == NameHint.NONE);
  }

  private static JsonObject object(String line, Lines lines) {
    try {
      return line.isBlank() ? new JsonObject() : JsonParser.parseString(line).getAsJsonObject();
    } catch (JsonParseException | IllegalStateException e) {
      throw new InputException(lines.where() + ": expected one whole JSON object on each line.", e);
    }
  }

  private static String text(@Nullable JsonElement value) {
    if (value == null || value.isJsonNull()) {
      return "";
    }
    return value.isJsonPrimitive() ? value.getAsString() : "(nested)";
  }
}
