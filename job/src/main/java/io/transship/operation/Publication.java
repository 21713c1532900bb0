package io.transship.operation;

import io.transship.api.InputException;
import io.transship.io.table.Ids;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Which tables of a result go into a catalog, and which of the rows there they replace.
 *
 * @param partition columns to add, each with one value. Only rows with those values are replaced;
 *     without any, all rows are
 */
public record Publication(List<Target> targets, Map<String, String> partition) {
  public static final Publication NONE = new Publication(List.of(), Map.of());

  /** In place of a table of the result: its summary, as one row. */
  public static final String SUMMARY = "summary";

  /** A table of the result, and the name in the catalog that it goes to. */
  public record Target(String table, String name) {}

  /** From the values of the two flags. */
  public static Publication parse(List<String> tables, List<String> partition) {
    Publication publication = NONE;
    for (String given : tables) {
      String[] sides = sides(given, "--publish needs TABLE=NAME, such as flows=lake.plans.flows");
      publication = publication.withTarget(sides[0], sides[1]);
    }
    for (String given : partition) {
      String[] sides =
          sides(given, "--publish-partition needs COLUMN=VALUE, such as day=2026-01-05");
      publication = publication.withPartition(sides[0], sides[1]);
    }
    return publication;
  }

  public Publication withTarget(String table, String name) {
    if (targets.stream().anyMatch(target -> target.name.equalsIgnoreCase(name))) {
      throw new InputException("--publish names " + name + " twice. Give each table its own.");
    }
    return new Publication(
        Stream.concat(targets.stream(), Stream.of(new Target(table, name))).toList(), partition);
  }

  public Publication withPartition(String column, String value) {
    if (column.isBlank() || value.isBlank()) {
      throw new InputException(
          "--publish-partition needs a column and a value that are not empty.");
    }
    if (partition.keySet().stream().anyMatch(column::equalsIgnoreCase)) {
      throw new InputException("--publish-partition gives " + column + " twice. Give one value.");
    }
    Map<String, String> more = new LinkedHashMap<>(partition);
    more.put(column, value);
    return new Publication(targets, Collections.unmodifiableMap(more));
  }

  /** Whether anything is to be published. A partition without a table is refused. */
  public boolean isWanted() {
    if (targets.isEmpty() && !partition.isEmpty()) {
      throw new InputException("--publish-partition needs a table to publish. Add --publish.");
    }
    return !targets.isEmpty();
  }

  private static String[] sides(String given, String rule) {
    String[] sides = given.split("=", 2);
    if (sides.length < 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw new InputException(rule + ", not " + Ids.quote(given) + ".");
    }
    return new String[] {sides[0].strip(), sides[1].strip()};
  }
}
