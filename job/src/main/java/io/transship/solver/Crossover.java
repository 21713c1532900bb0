package io.transship.solver;

import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns a feasible flow into a basic one of no greater cost: one in which the <em>free</em> edges,
 * those strictly between their bounds, form a forest. Such a flow uses few edges, and is whole if
 * the supplies and the capacities are.
 *
 * <p>It keeps a spanning forest of the free edges. Each other free edge closes a cycle with it, and
 * flow is pushed round that cycle, in the direction that costs no more, until some edge reaches a
 * bound and drops out. Cycles can have thousands of edges, so the forest is made of {@link
 * PathNode}s, and the whole takes O(m log n) time on any graph.
 */
public final class Crossover {
  private final EdgeList edges;

  /** The size of the flow on an edge of the forest is kept in its node, and is stale here. */
  private final double[] flow;

  private final PathNode[] vertices;
  private final List<PathNode> forestEdges = new ArrayList<>();

  private Crossover(Forest forest, double[] feasible) {
    edges = forest.edges();
    flow = feasible.clone();
    vertices = new PathNode[forest.order().length];
    for (int v : forest.order()) {
      vertices[v] = new PathNode();
      if (forest.up()[v] != Forest.ROOT) {
        PathNode node = new PathNode();
        forestEdges.add(node);
        hang(v, forest.up()[v], node);
      }
    }
  }

  /**
   * A basic flow for the same supplies. Its free edges are worked out afresh, which leaves all
   * rounding to the largest supply of each tree.
   *
   * @param slack a vertex that takes that rounding instead, or {@link FlowSolver#NO_SLACK}
   */
  public static double[] basic(EdgeList edges, double[] supply, int slack, double[] feasible) {
    double[] flow = withoutCycles(supply.length, edges, feasible);
    boolean hasNoRounding = areWhole(supply) && areWhole(feasible) && areWhole(flow);
    return hasNoRounding ? flow : rerouted(edges, supply, slack, flow);
  }

  private static double[] withoutCycles(int vertices, EdgeList edges, double[] feasible) {
    int[] free = free(edges, feasible);
    Forest forest = Forest.greedy(vertices, edges, free);
    BitSet closing = new BitSet(feasible.length);
    IntStream.of(free).forEach(closing::set);
    IntStream.of(forest.up()).filter(e -> e != Forest.ROOT).forEach(closing::clear);
    if (closing.isEmpty()) {
      return feasible.clone();
    }
    Crossover crossover = new Crossover(forest, feasible);
    closing.stream().forEach(crossover::cancelCycle);
    crossover.forestEdges.forEach(crossover::writeFlow);
    return crossover.flow;
  }

  /** Ahead, the cycle leads through the forest from the edge's tail to its head, and back by it. */
  private void cancelCycle(int edge) {
    PathNode path = vertices[edges.head(edge)];
    path.exposePathFrom(vertices[edges.tail(edge)]);
    boolean flowsAhead = flow[edge] < 0;
    double amount = Math.abs(flow[edge]);
    double spare = edges.capacity(edge) - amount;
    double cost = path.pathCost + (flowsAhead ? weight(edge) : -weight(edge));
    double roomAhead = Math.min(path.pathRoomAhead, flowsAhead ? spare : amount);
    double roomBack = Math.min(path.pathRoomBack, flowsAhead ? amount : spare);

    boolean ahead = cost < 0 || (cost == 0 && roomAhead < roomBack);
    double pushed = Math.max(0, ahead ? roomAhead : roomBack);
    path.send(ahead ? pushed : -pushed);
    double growth = ahead == flowsAhead ? pushed : -pushed;
    setFlow(edge, amount + growth, spare - growth);

    if (edges.room(edge, flow[edge]) > 0) {
      PathNode leaving = path.tightest(ahead);
      leaving.cut();
      boolean fills = leaving.flowsAhead == ahead;
      setFlow(leaving.edge, 0, fills ? 0 : edges.capacity(leaving.edge));
      hang(edges.tail(edge), edge, leaving);
    }
  }

  /** Hangs a root from the other end of an edge. The node comes to stand for that edge. */
  private void hang(int root, int edge, PathNode node) {
    double amount = Math.abs(flow[edge]);
    double spare = edges.capacity(edge) - amount;
    PathNode parent = vertices[edges.other(edge, root)];
    node.edge = edge;
    node.flowsAhead = edges.origin(edge, flow[edge]) != root;
    if (node.flowsAhead) {
      node.link(parent, vertices[root], spare, amount, weight(edge));
    } else {
      node.link(parent, vertices[root], amount, spare, -weight(edge));
    }
  }

  /** The weight of the direction in which an edge's flow runs. */
  private double weight(int edge) {
    return flow[edge] > 0 ? edges.forward(edge) : edges.backward(edge);
  }

  private void writeFlow(PathNode node) {
    node.splay();
    if (node.flowsAhead) {
      setFlow(node.edge, node.roomBack, node.roomAhead);
    } else {
      setFlow(node.edge, node.roomAhead, node.roomBack);
    }
  }

  /** Keeps the direction. An edge with nothing to spare is exactly full, whatever the rounding. */
  private void setFlow(int edge, double amount, double spare) {
    double size = spare <= 0 ? edges.capacity(edge) : Math.min(amount, edges.capacity(edge));
    flow[edge] = size > 0 ? Math.copySign(size, flow[edge]) : 0;
  }

  private static boolean areWhole(double[] amounts) {
    return DoubleStream.of(amounts).allMatch(Rounding::isWhole);
  }

  private static double[] rerouted(EdgeList edges, double[] supply, int slack, double[] flow) {
    int[] free = free(edges, flow);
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

  private static int[] free(EdgeList edges, double[] flow) {
    return IntStream.range(0, flow.length).filter(e -> edges.room(e, flow[e]) > 0).toArray();
  }
}
