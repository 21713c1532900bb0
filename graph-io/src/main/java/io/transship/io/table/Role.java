package io.transship.io.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a column is used for. Each role lists the names it is detected by, the best first. */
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
  CAPACITY("capacity", "cap", "max_flow", "upper_bound", "upper"),
  REVERSE_CAPACITY("reverse_capacity"),
  MIN_FLOW("min_flow", "lower_bound", "lower"),
  ONEWAY("oneway", "directed"),
  EDGE_ID("edge_id"),
  ID("id", "vertex", "node", "node_id", "vertex_id", "name"),
  SUPPLY("supply"),
  DEMAND("demand"),
  PENALTY("penalty"),
  THROUGHPUT("throughput"),
  ORIGIN("origin", "src", "source", "from", "origin_id", "from_id", "start", "u"),
  DESTINATION("destination", "dst", "target", "to", "dest", "destination_id", "to_id", "end", "v"),
  MASS("mass", "weight"),
  X("x", "lon", "lng", "longitude"),
  Y("y", "lat", "latitude");

  private static final Pattern UNIT = Pattern.compile("(?<=.)[(\\[][^(\\[]*[)\\]]\\s*$");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");

  private final String title;

  @SuppressWarnings("ImmutableEnumChecker") // Stream.toList is immutable.
  private final List<String> keys;

  Role(String... names) {
    this.title = names[0];
    this.keys = Stream.of(names).map(name -> name.replace("_", "")).toList();
  }

  /** The name that the documentation and the summary use. */
  public String title() {
    return title;
  }

  /** The flag that names a column for this role. */
  public String flag() {
    return this == MASS ? "--from-mass or --to-mass" : "--" + title.replace('_', '-') + "-column";
  }

  /** The positions of the columns that go by one of this role's names, the best name first. */
  public List<Integer> candidates(List<String> columns) {
    List<String> present = columns.stream().map(Role::key).toList();
    List<Integer> found = new ArrayList<>();
    for (String key : keys) {
      for (int i = 0; i < present.size(); i++) {
        if (present.get(i).equals(key)) {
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

  /** Whether a name can only be the header of a column of vertices. */
  public static boolean namesVertices(String name) {
    return ID.keys.contains(key(name)) || key(name).matches("(origin|destination)(s|id)?");
  }

  /** Whether a column of this name would change how an edge or a supply is read. */
  public static boolean isKnown(String name) {
    String key = key(name);
    return Stream.of(
            WEIGHT,
            REVERSE_WEIGHT,
            CAPACITY,
            REVERSE_CAPACITY,
            MIN_FLOW,
            ONEWAY,
            SUPPLY,
            DEMAND,
            PENALTY,
            THROUGHPUT)
        .anyMatch(role -> role.keys.contains(key));
  }

  private boolean isIn(List<String> row) {
    return !candidates(row).isEmpty();
  }

  /** A name as it is compared: in lower case, without punctuation or a unit in brackets. */
  public static String key(String name) {
    return PUNCTUATION.matcher(withoutUnit(name).toLowerCase(Locale.ROOT)).replaceAll("");
  }

  static String withoutUnit(String name) {
    return UNIT.matcher(Normalizer.normalize(name, Normalizer.Form.NFKC)).replaceFirst("");
  }
}
