package io.transship.solver.interior;

import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import io.transship.laplacian.Laplacian;
import io.transship.laplacian.Preconditioner;
import io.transship.laplacian.SampledCholesky;
import io.transship.solver.Arcs;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;

/**
 * The linear system of one interior-point iteration: a Laplacian in which each arc conducts by its
 * weight, and arcs between the same two vertices share an edge.
 *
 * <p>It is solved roughly, by conjugate gradients with a sampled Cholesky factor. What that leaves
 * unbalanced is sent over the spanning tree that conducts best, so that a step always meets the
 * supplies, and the error falls on the complementarity instead, where the next step mends it.
 */
final class NewtonSystem {
  private static final int MOST_ITERATIONS = 60;

  /** The solve ends when the residual's energy is this share of the duality gap. */
  private static final double RESIDUAL_SHARE = 1e-2;

  /** Sending the residual over the tree must also take no more energy than this share. */
  private static final double TREE_SHARE = 1e-4;

  private final Arcs arcs;
  private final int vertices;

  /** The pairs of vertices that arcs join, and the pair of each arc. */
  private final EdgeList pairs = new EdgeList();

  private final int[] pairOf;
  private final Laplacian laplacian;
  private Preconditioner preconditioner = (vector, result) -> {};
  private Forest tree;
  private double[] weight = new double[0];

  NewtonSystem(int vertices, Arcs arcs) {
    this.arcs = arcs;
    this.vertices = vertices;
    pairOf = new int[arcs.size()];
    Long2IntOpenHashMap numbers = new Long2IntOpenHashMap(arcs.size());
    for (int a = 0; a < pairOf.length; a++) {
      pairOf[a] = numbers.getOrDefault(Hashes.pair(arcs.tail()[a], arcs.head()[a]), pairs.size());
      if (pairOf[a] == pairs.size()) {
        numbers.put(Hashes.pair(arcs.tail()[a], arcs.head()[a]), pairs.size());
        pairs.add(arcs.tail()[a], arcs.head()[a], 1);
      }
    }
    laplacian = Laplacian.of(vertices, pairs);
    tree = Forest.greedy(vertices, pairs, new int[0]);
  }

  /** Sets the weight of each arc, and factorises. */
  void reweigh(double[] arcWeight) {
    weight = arcWeight;
    double[] conductance = laplacian.conductance();
    Arrays.fill(conductance, 0);
    for (int a = 0; a < weight.length; a++) {
      conductance[pairOf[a]] += weight[a];
    }
    tree = Forest.greedy(vertices, pairs, Vectors.roughlyAscending(Vectors.times(-1, conductance)));
    preconditioner = new SampledCholesky(laplacian);
  }

  /**
   * Improves {@code voltage} towards the solution of L voltage = inflow. Returns the flow on each
   * arc that brings in the rest.
   *
   * @param gap the duality gap, against which the error is measured
   */
  double[] solve(double[] inflow, double[] voltage, double gap) {
    double[] product = new double[vertices];
    laplacian.multiply(voltage, product);
    double[] residual = Vectors.plus(inflow, -1, product);
    double[] direction = new double[vertices];
    double lastSize = Double.POSITIVE_INFINITY;
    double[] onTree = new double[pairs.size()];
    for (int i = 0; i < MOST_ITERATIONS; i++) {
      preconditioner.apply(residual, product);
      double size = Laplacian.quickDot(residual, product);
      if (!(size > 0)
          || (size <= RESIDUAL_SHARE * gap && route(residual, onTree) <= TREE_SHARE * gap)) {
        break;
      }
      double mix = size / lastSize;
      for (int v = 0; v < vertices; v++) {
        direction[v] = product[v] + mix * direction[v];
      }
      double stride = size / laplacian.multiply(direction, product);
      for (int v = 0; v < vertices; v++) {
        voltage[v] += stride * direction[v];
        residual[v] -= stride * product[v];
      }
      lastSize = size;
    }
    route(residual, onTree);
    double[] correction = new double[weight.length];
    for (int a = 0; a < correction.length; a++) {
      int pair = pairOf[a];
      double share = onTree[pair] * weight[a] / laplacian.conductance()[pair];
      correction[a] = arcs.tail()[a] == pairs.tail(pair) ? share : -share;
    }
    return correction;
  }

  /** Fills in the flow on the tree that brings each vertex its inflow, and returns its energy. */
  private double route(double[] inflow, double[] onTree) {
    double[] below = inflow.clone();
    double energy = 0;
    for (int i = vertices - 1; i >= 0; i--) {
      int v = tree.order()[i];
      int pair = tree.up()[v];
      if (pair != Forest.ROOT) {
        onTree[pair] = pairs.head(pair) == v ? below[v] : -below[v];
        energy += below[v] * below[v] / laplacian.conductance()[pair];
        below[pairs.other(pair, v)] += below[v];
      }
    }
    return energy;
  }
}
