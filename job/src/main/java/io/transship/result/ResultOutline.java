package io.transship.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The tables that a command will give and their columns, as far as they are known before the solve.
 * With it, a catalog table that they would not fit is refused before any work is spent.
 */
public final class ResultOutline {
  /** What a column holds. */
  public enum Kind {
    /** A vertex, in the type that the input gives its ids. */
    VERTEX,
    NUMBER,
    INTEGER,
    TEXT,
    /** Cells passed on from the input, whose type is known only once the rows have been chosen. */
    PASSED_ON
  }

  private final Map<String, Map<String, Kind>> tables = new LinkedHashMap<>();

  /** Adds columns at the end of a table, and the table itself if it is new. */
  public ResultOutline add(String table, Kind kind, String... columns) {
    for (String column : columns) {
      tables.computeIfAbsent(table, name -> new LinkedHashMap<>()).put(column, kind);
    }
    return this;
  }

  /** Adds a table with a row for each arc: its two ends, and some numbers. */
  public ResultOutline addArcs(String table, String... numbers) {
    return add(table, Kind.VERTEX, "src", "dst").add(table, Kind.NUMBER, numbers);
  }

  /** Adds a table with a row for each vertex: its id, and some numbers. */
  public ResultOutline addVertices(String table, String... numbers) {
    return add(table, Kind.VERTEX, "id").add(table, Kind.NUMBER, numbers);
  }

  /** Adds the prices of a flow, and what it leaves over if it may. */
  public ResultOutline addSites(boolean leftover, boolean twoSided) {
    String[] side = twoSided ? new String[] {"side"} : new String[0];
    addVertices("potentials", "potential").add("potentials", Kind.TEXT, side);
    return leftover ? addVertices("leftover", "supply").add("leftover", Kind.TEXT, side) : this;
  }

  /** The columns of each table, in order. */
  public Map<String, Map<String, Kind>> tables() {
    return Collections.unmodifiableMap(tables);
  }
}
