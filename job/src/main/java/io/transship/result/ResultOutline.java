package io.transship.result;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * The tables that a command can give and their columns, as far as they are known before the solve.
 * With it, a catalog table that they would not fit is refused before any work is spent.
 */
public final class ResultOutline {
  /** What a column holds. */
  public enum Kind {
    /** A vertex, in the type that the input gives its ids. */
    VERTEX,
    NUMBER,
    INTEGER,
    TEXT
  }

  private final Map<String, Map<String, Kind>> tables = new LinkedHashMap<>();

  /** The columns that the tables of an operation always have. */
  public ResultOutline(Operation operation) {
    switch (operation) {
      case FLOW, EMD -> {
        add("flows", Kind.VERTEX, "src", "dst").add("flows", Kind.NUMBER, "flow", "weight");
        add("potentials", Kind.VERTEX, "id").add("potentials", Kind.NUMBER, "potential");
        add("leftover", Kind.VERTEX, "id").add("leftover", Kind.NUMBER, "supply");
      }
      case PATHS -> {
        add("distances", Kind.VERTEX, "id").add("distances", Kind.NUMBER, "distance", "lower_bound");
        add("distances", Kind.VERTEX, "parent", "source");
        add("routes", Kind.VERTEX, "target").add("routes", Kind.INTEGER, "step");
        add("routes", Kind.VERTEX, "id").add("routes", Kind.NUMBER, "distance");
      }
      case SPANNER -> add("edges", Kind.VERTEX, "src", "dst").add("edges", Kind.NUMBER, "weight");
      case EMBED -> add("embedding", Kind.VERTEX, "id");
    }
  }

  /** Adds columns that this run's input or settings bring. */
  
  public ResultOutline add(String table, Kind kind, String... columns) {
    for (String column : columns) {
      tables.computeIfAbsent(table, name -> new LinkedHashMap<>()).put(column, kind);
    }
    return this;
  }

  /** The columns of each table, in order. */
  public Map<String, Map<String, Kind>> tables() {
    return Collections.unmodifiableMap(tables);
  }
}
