package io.transship.testing;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** Independent solvers: OR-Tools for flows with whole numbers, and JGraphT for distances. */
public final class Reference {
  static {
    Loader.loadNativeLibraries();
  }

  private Reference() {}

  /** The least cost; empty if no flow ships the smaller of the two totals. */
  public static OptionalDouble cost(Instance instance) {
    EdgeList edges = instance.edges();
    double supplied = DoubleStream.of(instance.supply()).filter(s -> s > 0).sum();
    double demanded = -DoubleStream.of(instance.supply()).filter(s -> s < 0).sum();
    MinCostFlow solver = new MinCostFlow();
    try {
      for (int e = 0; e < edges.size(); e++) {
        long capacity = (long) Math.min(edges.capacity(e), supplied);
        for (int from : new int[] {edges.tail(e), edges.head(e)}) {
          if (Double.isFinite(edges.weightFrom(e, from))) {
            solver.addArcWithCapacityAndUnitCost(
                from, edges.other(e, from), capacity, Math.round(edges.weightFrom(e, from)));
          }
        }
      }
      for (int v = 0; v < instance.vertices(); v++) {
        solver.setNodeSupply(v, Math.round(instance.supply()[v]));
      }
      MinCostFlowBase.Status status =
          supplied == demanded ? solver.solve() : solver.solveMaxFlowWithMinCost();
      boolean shipped =
          status == MinCostFlowBase.Status.OPTIMAL
              && (supplied == demanded
                  || (double) solver.getMaximumFlow() == Math.min(supplied, demanded));
      return shipped ? OptionalDouble.of((double) solver.getOptimalCost()) : OptionalDouble.empty();
    } finally {
      solver.delete();
    }
  }

  public static double[] distances(int vertices, EdgeList edges, int... sources) {
    DirectedWeightedPseudograph<Integer, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    IntStream.rangeClosed(0, vertices).forEach(graph::addVertex);
    for (int e = 0; e < edges.size(); e++) {
      for (int from : new int[] {edges.tail(e), edges.head(e)}) {
        if (Double.isFinite(edges.weightFrom(e, from))) {
          graph.setEdgeWeight(graph.addEdge(from, edges.other(e, from)), edges.weightFrom(e, from));
        }
      }
    }
    IntStream.of(sources)
        .forEach(source -> graph.setEdgeWeight(graph.addEdge(vertices, source), 0));
    ShortestPathAlgorithm.SingleSourcePaths<Integer, DefaultWeightedEdge> paths =
        new DijkstraShortestPath<>(graph).getPaths(vertices);
    return Vectors.of(vertices, paths::getWeight);
  }
}
