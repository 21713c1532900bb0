package io.transship.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a column can be for, with the names that people give it, in the order of preference. */
public enum Role {
  SRC(
      "src",
      "source",
      "from",
      "u",
      "tail",
      "origin",
      "source_id",
      "src_id",
      "from_id",
      "from_node",
      "from_node_id",
      "init_node",
      "start",
      "start_node",
      "node1"),
  DST(
      "dst",
      "target",
      "to",
      "v",
      "head",
      "destination",
      "dest",
      "target_id",
      "dst_id",
      "to_id",
      "to_node",
      "to_node_id",
      "term_node",
      "end",
      "end_node",
      "node2"),
  WEIGHT(
      "weight",
      "cost",
      "length",
      "distance",
      "dist",
      "w",
      "time",
      "travel_time",
      "duration",
      "price",
      "unit_cost",
      "km",
      "miles",
      "minutes"),
  REVERSE_WEIGHT("reverse_weight", "reverse_cost"),
  CAPACITY("capacity"),
  MIN_FLOW("min_flow"),
  EDGE_ID("edge_id"),
  ID("id", "vertex", "node", "node_id", "vertex_id", "name"),
  SUPPLY("supply"),
  DEMAND("demand"),
  MASS("mass", "weight"),
  X("x", "lon", "lng", "longitude"),
  Y("y", "lat", "latitude");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> names;

  Role(String... names) {
    this.names = List.of(names);
  }

  /** The name that the documentation uses. */
  public String title() {
    return names.get(0);
  }

  /** The positions of the columns that go by one of this role's names, the best name first. */
  public List<Integer> candidates(List<String> columns) {
    List<Integer> found = new ArrayList<>();
    for (String name : names) {
      for (int i = 0; i < columns.size(); i++) {
        if (key(columns.get(i)).equals(key(name))) {
          found.add(i);
        }
      }
    }
    return found;
  }

  /** Whether a row reads as the header of an edge, supply or point table. */
  public static boolean isHeader(List<String> row) {
    return (SRC.isIn(row) && DST.isIn(row))
        || SUPPLY.isIn(row)
        || DEMAND.isIn(row)
        || (X.isIn(row) && Y.isIn(row));
  }

  /** Whether a column of this name would change how an edge is read. */
  public static boolean isKnown(String name) {
    return Stream.of(WEIGHT, REVERSE_WEIGHT, CAPACITY, MIN_FLOW, SUPPLY, DEMAND)
        .anyMatch(role -> role.isIn(List.of(name)));
  }

  private boolean isIn(List<String> row) {
    return !candidates(row).isEmpty();
  }

  /** A name without its letter case, its punctuation, or a unit in brackets after it. */
  public static String key(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceFirst("(?<=.)[(\\[][^(\\[]*[)\\]]\\s*$", "")
        .replaceAll("[^\\p{L}\\p{N}]", "");
  }
}
