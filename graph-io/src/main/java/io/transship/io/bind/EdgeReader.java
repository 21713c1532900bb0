package io.transship.io.bind;

import io.transship.io.Limits;
import io.transship.io.table.Cells;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

/** Turns the rows of one table into checked edges. */
public final class EdgeReader implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double NO_ARC = Double.POSITIVE_INFINITY;

  private final EdgeColumns columns;
  private final boolean directed;
  private final boolean negativeMeansAbsent;
  private final long firstThrough;
  private final Terminals terminals;

  private EdgeReader(
      Heading heading, EdgeOptions options, boolean bounds, Supplier<Terminals> terminals) {
    this.columns = EdgeColumns.of(heading, options, bounds);
    boolean stated = columns.reverse() >= 0 || Boolean.TRUE.equals(heading.facts().directed());
    // In METIS and a symmetric matrix one row stands for both arcs, so there is nothing to direct.
    boolean bothListed =
        Boolean.FALSE.equals(heading.facts().directed()) && heading.format().matches("metis|mtx");
    this.directed = !bothListed && Objects.requireNonNullElse(options.directed(), stated);
    this.negativeMeansAbsent = columns.followsPgRouting();
    this.firstThrough = heading.facts().firstThrough();
    this.terminals = firstThrough > 1 ? terminals.get() : Terminals.ANYWHERE;
  }

  /** For a flow problem, which honours capacities, least flows and edge ids. */
  public static EdgeReader forFlow(Heading heading, EdgeOptions options, Supplies supplies) {
    return new EdgeReader(heading, options, true, () -> Terminals.ofSupplies(supplies));
  }

  /** For shortest paths from the given ids. Only weights count. */
  public static EdgeReader forPaths(Heading heading, EdgeOptions options, List<Object> sources) {
    return new EdgeReader(heading, options, false, () -> Terminals.ofSources(sources));
  }

  /** For work on the whole graph, in which a route may begin anywhere. */
  public static EdgeReader forDistances(Heading heading, EdgeOptions options) {
    return new EdgeReader(heading, options, false, () -> Terminals.ANYWHERE);
  }

  public boolean directed() {
    return directed;
  }

  /** The name of each column used, by its role: src, dst, weight and so on. */
  public Map<String, String> columns() {
    return columns.names();
  }

  /** The position of the column that has a role, or -1. */
  public int position(Role role) {
    return switch (role) {
      case SRC -> columns.src();
      case DST -> columns.dst();

      case EDGE_ID -> columns.label();
      default -> throw new IllegalArgumentException(role.title());
    };
  }

  public boolean hasLabels() {
    return columns.label() >= 0;
  }

  public List<String> warnings() {
    return columns.warnings();
  }

  public Edge read(Cells row) {
    Object src = row.id(columns.src(), "src");
    Object dst = row.id(columns.dst(), "dst");
    double forward = columns.weight() < 0 ? 1 : cost(row, columns.weight(), "weight");
    double backward = NO_ARC;
    if (columns.reverse() >= 0 && row.get(columns.reverse()) != null) {
      backward = cost(row, columns.reverse(), "reverse weight");
    }
    if (!directed) {
      forward = backward = Math.min(forward, backward);
    }
    if (firstThrough > 1) {
      forward = allows(src, dst) ? forward : NO_ARC;
      backward = allows(dst, src) ? backward : NO_ARC;
    }
    double capacity = bound(row, columns.capacity(), "capacity", Double.POSITIVE_INFINITY);
    double minFlow = bound(row, columns.minFlow(), "min_flow", 0);
    if (minFlow > 0) {
      checkMinFlow(row, forward, minFlow, capacity);
    }
    Object label = columns.label() < 0 ? null : row.get(columns.label());
    return new Edge(src, dst, forward, backward, capacity, minFlow, label);
  }

  private double cost(Cells row, int column, String name) {
    double cost = row.number(column, name);
    if (cost < 0 && !negativeMeansAbsent) {
      throw row.error(name + " " + Ids.quote(cost) + " is negative. Weights must be 0 or more.");
    }
    return cost < 0 ? NO_ARC : cost + 0.0; // Adding zero turns -0.0 into 0.0.
  }

  private static double bound(Cells row, int column, String name, double ifEmpty) {
    double bound = column < 0 ? Double.NaN : row.optionalNumber(column, name);
    if (bound < 0) {
      throw row.error(name + " " + Ids.quote(bound) + " is negative. Leave it empty for no bound.");
    }
    if (Double.isNaN(bound)) {
      return ifEmpty;
    }
    return bound > Limits.MAGNITUDE ? Double.POSITIVE_INFINITY : bound;
  }

  private void checkMinFlow(Cells row, double forward, double minFlow, double capacity) {
    if (!directed) {
      throw row.error("min_flow needs a direction. Add --directed.");
    }
    if (minFlow > Math.min(capacity, Limits.MAGNITUDE) || forward == NO_ARC) {
      throw row.error(
          "min_flow "
              + minFlow
              + " is more than the arc can carry. Lower it, or raise the capacity.");
    }
  }

  private boolean allows(Object from, Object to) {
    return (!isZone(from) || terminals.begins().test(from))
        && (!isZone(to) || terminals.ends().test(to));
  }

  private boolean isZone(Object id) {
    return id instanceof Long number && number < firstThrough;
  }
}
