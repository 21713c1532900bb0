package io.transship.solver.primaldual;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Vectors;

/** Turns the rough iterates of {@link PrimalDual} into a certificate. */
public final class Repair {

  private final Adjacency graph;
  private final Adjacency reversed;

  public Repair(int vertices, EdgeList edges) {

    graph = Adjacency.of(vertices, edges);
    reversed = edges.isSymmetric() ? graph : Adjacency.of(vertices, edges.reversed());
  }

  /** Halfway between the largest feasible potentials below the rough ones and the least above. */
  public double[] potentials(double[] rough) {
    double[] below = Dijkstra.below(graph, rough).distance();
    double[] minusAbove = Dijkstra.below(reversed, Vectors.times(-1, rough)).distance();
    return Vectors.of(rough.length, v -> (below[v] - minusAbove[v]) / 2);
  }

  /**
   * Ships what a flow on two-way edges leaves unshipped along the forest of its largest amounts,
   * where a correction mostly adds to or cancels flow that is there anyway.
   */
  public static double[] flow(EdgeList edges, double[] supply, double[] rough) {
    Forest forest =
        Forest.greedy(
            supply.length,
            edges,
            Vectors.roughlyAscending(Vectors.of(rough.length, e -> -Math.abs(rough[e]))));
    return Vectors.plus(rough, 1, forest.route(edges.unshipped(supply, rough)));
  }
}
