package io.transship.io.bind;

import io.transship.api.InputException;
import io.transship.io.Limits;
import io.transship.io.bind.OnewayColumn.Direction;
import io.transship.io.table.Cells;
import io.transship.io.table.ColumnUsage;
import io.transship.io.table.Heading;
import io.transship.io.table.Ids;
import io.transship.io.table.Role;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Turns the rows of one table into checked edges. */
public final class EdgeReader implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double NO_ARC = Double.POSITIVE_INFINITY;
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final EdgeColumns columns;
  private final boolean directed;
  private final boolean twoWayByDefault;
  private final boolean negativeMeansAbsent;
  private final long firstThrough;
  private final Terminals terminals;

  private EdgeReader(
      Heading heading, EdgeOptions options, boolean forFlow, Supplier<Terminals> terminals) {
    this.columns = EdgeColumns.of(heading, options, forFlow);
    this.directed = columns.directed();
    this.twoWayByDefault =
        !directed
            && options.directed() == null
            && heading.graph().directed() == null
            && columns.reverseCapacity() < 0;
    this.negativeMeansAbsent = columns.followsPgRouting();
    this.firstThrough = heading.graph().firstThrough();
    this.terminals = firstThrough > 1 ? terminals.get() : Terminals.ANYWHERE;
  }

  /** A reader for a flow problem, which honours capacities, least flows and edge ids. */
  public static EdgeReader forFlow(Heading heading, EdgeOptions options, Supplies supplies) {
    return new EdgeReader(heading, options, true, () -> Terminals.ofSupplies(supplies));
  }

  /** A reader for shortest paths from the given ids, which ignores bounds. */
  public static EdgeReader forPaths(Heading heading, EdgeOptions options, List<Object> sources) {
    return new EdgeReader(heading, options, false, () -> Terminals.ofSources(sources));
  }

  /** A reader for work on all distances, in which a route may begin at any vertex. */
  public static EdgeReader forDistances(Heading heading, EdgeOptions options) {
    return new EdgeReader(heading, options, false, () -> Terminals.ANYWHERE);
  }

  public boolean directed() {
    return directed;
  }

  /** Whether the rows are two-way only because neither the user nor the input gave a direction. */
  public boolean twoWayByDefault() {
    return twoWayByDefault;
  }

  /** The name of each column used, by its role: src, dst, weight and so on. */
  public Map<String, String> columns() {
    return columns.usage().used();
  }

  public ColumnUsage usage() {
    return columns.usage();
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
    EdgeBuffer edge = new EdgeBuffer();
    read(row, edge);
    return edge.toEdge();
  }

  /** Reads a row into a buffer. */
  public void read(Cells row, EdgeBuffer edge) {
    edge.src.read(row, columns.src(), "src");
    edge.dst.read(row, columns.dst(), "dst");
    OnewayColumn oneway = columns.oneway();
    Direction direction = oneway == null ? Direction.UNSTATED : oneway.read(row);
    double weight = columns.weight() < 0 ? 1 : cost(row, columns.weight(), "weight");
    double forward = direction == Direction.BACKWARD ? NO_ARC : weight;
    double backward = backwardCost(row, direction, weight);
    boolean shared = columns.reverseCapacity() < 0;
    double capacity =
        capacity(
            row, columns.capacity(), "capacity", shared ? Math.min(forward, backward) : forward);
    double reverseCapacity = capacity;
    if (!shared) {
      reverseCapacity = capacity(row, columns.reverseCapacity(), "reverse capacity", backward);
      // A direction that has no arc takes the bound of the other, in case --undirected opens it.
      capacity = forward == NO_ARC ? reverseCapacity : capacity;
      reverseCapacity = backward == NO_ARC ? capacity : reverseCapacity;
    }
    if (!directed) {
      forward = backward = Math.min(forward, backward);
    }
    if (firstThrough > 1) {
      forward = allows(edge.src.id(), edge.dst.id()) ? forward : NO_ARC;
      backward = allows(edge.dst.id(), edge.src.id()) ? backward : NO_ARC;
    }
    edge.forward = forward;
    edge.backward = backward;
    edge.capacity = capacity;
    edge.reverseCapacity = reverseCapacity;
    edge.minFlow = minFlow(row);
    edge.label = columns.label() < 0 ? null : row.get(columns.label());
    if (direction == Direction.BACKWARD) {
      edge.turnRound();
    }
    if (edge.minFlow > 0) {
      checkMinFlow(row, edge, direction);
    }
  }

  /** The cost from dst to src, as the row itself gives it. */
  private double backwardCost(Cells row, Direction direction, double weight) {
    if (direction == Direction.FORWARD) {
      return NO_ARC;
    }
    if (columns.reverseWeight() >= 0) {
      if (row.get(columns.reverseWeight()) != null) {
        return cost(row, columns.reverseWeight(), "reverse weight");
      }
      return direction == Direction.UNSTATED ? NO_ARC : weight;
    }
    return directed && columns.oneway() == null ? NO_ARC : weight;
  }

  private double cost(Cells row, int column, String name) {
    double cost = row.optionalNumber(column, name);
    if (cost == NO_ARC) {
      return NO_ARC;
    }
    if (row.checked(cost, name) < 0 && !negativeMeansAbsent) {
      throw row.error(name + " " + Ids.quote(cost) + " is negative. Weights must be 0 or more.");
    }
    return cost < 0 ? NO_ARC : cost + 0.0; // Adding zero turns -0.0 into 0.0.
  }

  /**
   * The bound in a column of capacities. It may be negative if it bounds no arc, which is how
   * pgRouting fills it in.
   *
   * @param cost the cost of the arc that it bounds
   */
  private static double capacity(Cells row, int column, String name, double cost) {
    double bound = column < 0 ? Double.NaN : row.optionalNumber(column, name);
    if (bound < 0 && cost != NO_ARC) {
      throw negativeBound(row, name, bound);
    }
    return bound >= 0 && bound <= Limits.MAGNITUDE ? bound : UNBOUNDED;
  }

  private double minFlow(Cells row) {
    double bound = columns.minFlow() < 0 ? 0 : row.optionalNumber(columns.minFlow(), "min_flow");
    if (bound < 0) {
      throw negativeBound(row, "min_flow", bound);
    }
    return Double.isNaN(bound) ? 0 : bound;
  }

  private static InputException negativeBound(Cells row, String name, double bound) {
    return row.error(name + " " + Ids.quote(bound) + " is negative. Leave it empty for no bound.");
  }

  private void checkMinFlow(Cells row, EdgeValues edge, Direction direction) {
    if (!directed) {
      throw row.error("min_flow needs a direction. Add --directed.");
    }
    boolean markedOneWay = direction == Direction.FORWARD || direction == Direction.BACKWARD;
    if (columns.oneway() != null && columns.reverseWeight() < 0 && !markedOneWay) {
      throw row.error("min_flow needs a direction. Mark the row as one-way.");
    }
    if (edge.minFlow() > Math.min(edge.capacity(), Limits.MAGNITUDE) || edge.forward() == NO_ARC) {
      throw row.error(
          "min_flow "
              + edge.minFlow()
              + " is more than the arc can carry. Lower it, or raise the capacity.");
    }
  }

  /** Whether a route may use the arc, given that TNTP lets none pass through a zone. */
  private boolean allows(Object from, Object to) {
    return (!isZone(from) || terminals.begins().test(from))
        && (!isZone(to) || terminals.ends().test(to));
  }

  private boolean isZone(Object id) {
    return id instanceof Long number && number < firstThrough;
  }
}
