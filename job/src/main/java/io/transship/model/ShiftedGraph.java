package io.transship.model;

import io.transship.error.Refusal;
import io.transship.graph.Adjacency;
import io.transship.graph.BellmanFord;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Potentials;
import io.transship.graph.Rounding;
import io.transship.graph.Vectors;
import io.transship.solver.FlowSolver;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A graph without negative costs that has the same best flows as a given one.
 *
 * <p>Adding its tail's potential to each arc's cost, and taking off its head's, changes the cost of
 * every flow alike. Bellman-Ford finds potentials that leave no cost negative, unless some cycle is
 * negative. Then the arcs of least capacity are left out of the search, until it succeeds. Those of
 * them that stay negative are filled, and their reverse is offered at the positive cost. Large
 * capacities are filled last, because they would swamp the supplies in rounding. A negative cycle
 * with no capacity at all means that there is no optimum.
 */
final class ShiftedGraph {
  /** Capacities are left out in classes, each of which spans a factor of two to this power. */
  private static final int CLASS_BITS = 6;

  private final EdgeList original;
  private final double[] originalSupply;
  private final int anchor;
  private final double[] shift;

  /** The new edges. Each has the tail and the head of the original edge that it comes from. */
  private final EdgeList edges = new EdgeList();

  private final IntArrayList origin = new IntArrayList();

  /** The flow that was put on each original edge in advance. */
  private final double[] filled;

  /** The least capacity of the arcs that the potentials make non-negative. */
  private double leastSearched;

  /** The potentials of a solution are to be 0 at {@code anchor}, unless that is negative. */
  ShiftedGraph(EdgeList original, double[] supply, int anchor) {
    this.original = original;
    this.originalSupply = supply;
    this.anchor = anchor;
    shift = potentials();
    filled = new double[original.size()];
    for (int e = 0; e < filled.length; e++) {
      add(e);
    }
  }

  EdgeList edges() {
    return edges;
  }

  double[] supply() {
    return original.unshipped(originalSupply, filled);
  }

  /** A solution of the original graph as one of this graph. */
  FlowSolver.Solution shift(FlowSolver.Solution solution) {
    double[] flow = new double[solution.flow().length == 0 ? 0 : edges.size()];
    double[] placed = filled.clone();
    for (int i = 0; i < flow.length; i++) {
      int e = origin.getInt(i);
      flow[i] = edges.clamped(i, solution.flow()[e] - placed[e]);
      placed[e] += flow[i];
    }
    return new FlowSolver.Solution(flow, Vectors.plus(solution.potentials(), -1, shift), null);
  }

  /** A solution of this graph as one of the original graph. */
  FlowSolver.Solution restore(FlowSolver.Solution solution) {
    double[] flow =
        solution.flow().length == 0 && edges.size() > 0 ? new double[0] : filled.clone();
    for (int i = 0; i < solution.flow().length; i++) {
      flow[origin.getInt(i)] += solution.flow()[i];
    }
    double[] potentials = Vectors.plus(solution.potentials(), 1, shift);
    if (solution.shortage() == null && flow.length > 0) {
      rebalance(flow);
      potentials = tightened(potentials);
    }
    double zero = anchor < 0 ? 0 : potentials[anchor];
    double[] unanchored = potentials;
    return new FlowSolver.Solution(
        flow, Vectors.of(shift.length, v -> unanchored[v] - zero), solution.shortage());
  }

  private double[] potentials() {
    double[] classes =
        DoubleStream.concat(
                IntStream.range(0, original.size())
                    .filter(
                        e -> original.capacity(e) > 0 && original.capacity(e) != EdgeList.UNBOUNDED)
                    .map(e -> Math.floorDiv(Math.getExponent(original.capacity(e)), CLASS_BITS))
                    .distinct()
                    .sorted()
                    .mapToDouble(
                        power -> Math.max(Double.MIN_VALUE, Math.scalb(1.0, CLASS_BITS * power))),
                DoubleStream.of(EdgeList.UNBOUNDED))
            .toArray();
    for (int i = 0; ; i++) {
      leastSearched = classes[i];
      BellmanFord.Result found =
          BellmanFord.below(
              Adjacency.of(
                  originalSupply.length,
                  original.filter(e -> original.capacity(e) >= leastSearched)),
              new double[originalSupply.length]);
      if (!found.hasCycle()) {
        return found.tree().distance();
      }
      if (i == classes.length - 1) {
        throw new Refusal.NegativeCycle(found.cycle(), found.cycleWeight()).exception();
      }
    }
  }

  private void add(int e) {
    double fall = shift[original.tail(e)] - shift[original.head(e)];
    double forward = original.forward(e) + fall;
    double backward = original.backward(e) - fall;
    if (Math.min(forward, backward) >= 0 || original.capacity(e) >= leastSearched) {
      add(e, Math.max(0, forward), Math.max(0, backward)); // Anything below 0 here is rounding.
      return;
    }
    if (forward != EdgeList.NO_ARC) {
      filled[e] += forward < 0 ? original.capacity(e) : 0;
      add(e, forward < 0 ? EdgeList.NO_ARC : forward, forward < 0 ? -forward : EdgeList.NO_ARC);
    }
    if (backward != EdgeList.NO_ARC) {
      filled[e] -= backward < 0 ? original.capacity(e) : 0;
      add(e, backward < 0 ? -backward : EdgeList.NO_ARC, backward < 0 ? EdgeList.NO_ARC : backward);
    }
  }

  private void add(int e, double forward, double backward) {
    edges.add(original.tail(e), original.head(e), forward, backward, original.capacity(e));
    origin.add(e);
  }

  /** Takes out the rounding that filling an arc and emptying it again has left in the flow. */
  private void rebalance(double[] flow) {
    double[] unshipped = original.unshipped(originalSupply, flow);
    if (DoubleStream.of(unshipped).anyMatch(left -> left != 0)) {
      int[] roomiestFirst =
          Vectors.roughlyAscending(Vectors.of(flow.length, e -> -original.room(e, flow[e])));
      double[] correction = Forest.greedy(shift.length, original, roomiestFirst).route(unshipped);
      Arrays.setAll(flow, e -> original.clamped(e, flow[e] + correction[e]));
    }
  }

  /**
   * Takes out the rounding by which shifted potentials violate arcs. A larger violation is a full
   * arc's.
   */
  private double[] tightened(double[] potentials) {
    double size =
        DoubleStream.concat(DoubleStream.of(potentials), DoubleStream.of(shift))
            .map(Math::abs)
            .max()
            .orElse(0);
    IntPredicate open = e -> original.slack(e, potentials) >= -16 * Rounding.NOISE * size;
    if (IntStream.range(0, original.size())
        .filter(open)
        .noneMatch(e -> Potentials.violates(original, e, potentials))) {
      return potentials;
    }
    BellmanFord.Result found =
        BellmanFord.below(Adjacency.of(shift.length, original.filter(open)), potentials);
    return found.hasCycle() ? potentials : found.tree().distance();
  }
}
