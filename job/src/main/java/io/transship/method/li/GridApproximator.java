package io.transship.method.li;

import io.transship.api.Approximator;
import io.transship.embedding.GridRouting;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Vectors;
import io.transship.laplacian.Laplacian;
import io.transship.solve.Run;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Approximate potentials for a demand b from Li's grid routing R, as R' sign(R b). It gives no
 * flow.
 *
 * <p>The grids are built at the first call of {@link #estimate}. Its supplies tell which edges are
 * too heavy for an optimal flow, and those are shortened, since coordinates of their size would
 * lose the other distances to rounding.
 *
 * <p>Zuzic, A simple boosting framework for transshipment, section 4.2, Theorem 15. The theorem
 * divides the potentials by R's approximation ratio. Here the oracle scales them by their measured
 * stretch.
 */
public final class GridApproximator implements Approximator {
  /**
   * If all weights are within this factor of the median, the Laplacian's default edge lengths are
   * used.
   */
  private static final double USUAL_SPREAD = 1e4;

  private final Run run;
  private final EdgeList graph;
  private @Nullable GridRouting routing;

  /** Takes a graph that must be undirected. */
  public GridApproximator(Run run, EdgeList graph) {
    this.run = run;
    this.graph = graph;
  }

  @Override
  public Estimate estimate(double[] supply) {
    if (routing == null) {
      Laplacian lengths = lengths(supply);
      routing = ShermanSolver.routing(run, ShermanSolver.embed(run, lengths), lengths);
    }
    return Estimate.of(routing.signs(Vectors.times(-1, supply)));
  }

  private Laplacian lengths(double[] supply) {
    double lightest = graph.lightestPositive();
    double median = Laplacian.medianWeight(graph);
    double heaviest = IntStream.range(0, graph.size()).mapToDouble(graph::lighter).max().orElse(0);
    if (lightest * USUAL_SPREAD >= median && heaviest <= USUAL_SPREAD * median) {
      return Laplacian.of(supply.length, graph);
    }
    return Laplacian.of(
        supply.length,
        graph,
        lightest / USUAL_SPREAD,
        Math.max(lightest, Forest.heaviestUseful(graph, supply)));
  }
}
