package io.transship.solver;

import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns a feasible flow into a basic one of no greater cost: one in which the <em>free</em> edges,
 * those strictly between their bounds, form a forest. Such a flow uses few edges, and is whole if
 * the supplies and the capacities are.
 *
 * <p>A depth-first walk runs over the free edges. Whenever it meets its own path, flow is pushed
 * round that cycle, in the direction that costs no more, until some edge reaches a bound. The walk
 * prefers the shortest cycle in sight, which keeps the work near linear on grids and roads.
 */
public final class Crossover {
  private static final int OFF_PATH = -1;

  /** The vertex has no cycle through it any more. */
  private static final int DONE = -2;

  /** The walk looks at this many of a vertex's edges for a short cycle. */
  private static final int LOOKAHEAD = 6;

  private final EdgeList edges;
  private final double[] flow;

  /** The free edges of each vertex: from {@code start}, up to an {@code end} that moves down. */
  private final int[] start;

  private final int[] end;
  private final int[] incident;
  private final int[] neighbour;
  private final int[] depthOf;

  /** The path, and the edge by which each of its vertices was reached. */
  private final int[] path;

  private final int[] arrival;

  private Crossover(int vertices, EdgeList edges, double[] feasible) {
    this.edges = edges;
    flow = feasible.clone();
    start = new int[vertices + 1];
    int[] free = IntStream.range(0, flow.length).filter(this::isFree).toArray();
    for (int e : free) {
      start[edges.tail(e) + 1]++;
      start[edges.head(e) + 1]++;
    }
    for (int v = 0; v < vertices; v++) {
      start[v + 1] += start[v];
    }
    end = start.clone();
    incident = new int[2 * free.length];
    neighbour = new int[incident.length];
    for (int e : free) {
      neighbour[end[edges.tail(e)]] = edges.head(e);
      incident[end[edges.tail(e)]++] = e;
      neighbour[end[edges.head(e)]] = edges.tail(e);
      incident[end[edges.head(e)]++] = e;
    }
    depthOf = Vectors.filled(vertices, OFF_PATH);
    path = new int[vertices + 1];
    arrival = new int[vertices + 1];
  }

  /**
   * A basic flow for the same supplies. Its free edges are worked out afresh, which leaves all
   * rounding to the largest supply of each tree.
   *
   * @param slack a vertex that takes that rounding instead, or {@link FlowSolver#NO_SLACK}
   */
  public static double[] basic(EdgeList edges, double[] supply, int slack, double[] feasible) {
    Crossover crossover = new Crossover(supply.length, edges, feasible);
    for (boolean unfinished = true; unfinished; ) {
      unfinished = false;
      for (int v = 0; v < supply.length; v++) {
        if (crossover.depthOf[v] == OFF_PATH) {
          crossover.walkFrom(v);
          unfinished = true;
        }
      }
    }
    boolean hasNoRounding = areWhole(supply) && areWhole(feasible) && areWhole(crossover.flow);
    return hasNoRounding ? crossover.flow : crossover.rerouted(supply, slack);
  }

  private static boolean areWhole(double[] amounts) {
    return DoubleStream.of(amounts).allMatch(Rounding::isWhole);
  }

  private void walkFrom(int root) {
    int depth = 0;
    path[0] = root;
    arrival[0] = -1;
    depthOf[root] = 0;
    while (depth >= 0) {
      int v = path[depth];
      int slot = nextSlot(v, arrival[depth]);
      if (slot < 0) {
        depthOf[v] = DONE;
        depth--;
        continue;
      }
      int next = neighbour[slot];
      path[depth + 1] = next;
      arrival[depth + 1] = incident[slot];
      if (depthOf[next] == OFF_PATH) {
        depthOf[next] = ++depth;
      } else {
        for (int kept = cancel(depthOf[next], depth + 1) - 1; depth > kept; depth--) {
          depthOf[path[depth]] = OFF_PATH;
        }
      }
    }
  }

  /** The slot of a free edge to go on by, back to the path if possible; -1 if there is none. */
  private int nextSlot(int vertex, int cameBy) {
    int best = -1;
    for (int slot = start[vertex]; slot < Math.min(end[vertex], start[vertex] + LOOKAHEAD); ) {
      int depth = depthOf[neighbour[slot]];
      if (depth == DONE || !isFree(incident[slot])) {
        int last = --end[vertex];
        incident[slot] = incident[last];
        neighbour[slot] = neighbour[last];
      } else {
        boolean better = best < 0 || depth > depthOf[neighbour[best]];
        best = incident[slot] != cameBy && better ? slot : best;
        slot++;
      }
    }
    return best;
  }

  /**
   * Pushes flow round the path between two depths. Returns the first depth whose edge is blocked.
   */
  private int cancel(int first, int last) {
    double costAlong = 0;
    double roomAlong = Double.POSITIVE_INFINITY;
    double roomAgainst = Double.POSITIVE_INFINITY;
    for (int i = first + 1; i <= last; i++) {
      int e = arrival[i];
      double amount = Math.abs(flow[e]);
      double weight = flow[e] > 0 ? edges.forward(e) : edges.backward(e);
      boolean along = edges.origin(e, flow[e]) == path[i - 1];
      costAlong += along ? weight : -weight;
      roomAlong = Math.min(roomAlong, along ? edges.capacity(e) - amount : amount);
      roomAgainst = Math.min(roomAgainst, along ? amount : edges.capacity(e) - amount);
    }
    boolean forward = costAlong < 0 || (costAlong == 0 && roomAlong < roomAgainst);
    double pushed = forward ? roomAlong : roomAgainst;
    int blocked = last;
    for (int i = last; i > first; i--) {
      int e = arrival[i];
      double amount = Math.abs(flow[e]);
      boolean grows = (edges.origin(e, flow[e]) == path[i - 1]) == forward;
      double changed =
          !grows
              ? amount - pushed
              : edges.capacity(e) - amount <= pushed ? edges.capacity(e) : amount + pushed;
      flow[e] = Math.copySign(changed, flow[e]);
      blocked = isFree(e) ? blocked : i;
    }
    return blocked;
  }

  private double[] rerouted(double[] supply, int slack) {
    int[] free = IntStream.range(0, flow.length).filter(this::isFree).toArray();
    double[] fixed = flow.clone();
    IntStream.of(free).forEach(e -> fixed[e] = 0);
    double[] left = edges.unshipped(supply, fixed);
    double[] rank =
        Vectors.of(
            left.length,
            v ->
                v == slack
                    ? Double.POSITIVE_INFINITY
                    : Math.abs(supply[v]) + Math.abs(supply[v] - left[v]));
    double[] onForest = Forest.greedy(supply.length, edges, free, rank).route(left);
    // A free edge that the exact supplies would turn round held only rounding.
    return Vectors.of(
        flow.length,
        e -> onForest[e] * flow[e] > 0 ? edges.clamped(e, onForest[e]) : fixed[e] + 0.0);
  }

  private boolean isFree(int edge) {
    return flow[edge] != 0 && Math.abs(flow[edge]) < edges.capacity(edge);
  }
}
