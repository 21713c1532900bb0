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
 * Approximate potentials from Li's grid routing: the signs of R b, carried back through R. It gives
 * no flow.
 *
 * <p>The grids are built at the first question. Its supplies tell which edges are too heavy to be
 * of any use, and those are shortened, since coordinates of their size would drown all the others.
 *
 * <p>Zuzic, A simple boosting framework for transshipment, Theorem 15.
 */
public final class GridApproximator implements Approximator {
  /** Weights within this factor of the median suit the Laplacian's usual lengths. */
  private static final double USUAL_SPREAD = 1e4;

  private final Run run;
  private final EdgeList graph;
  private @Nullable GridRouting routing;

  /** For an undirected graph. */
  public GridApproximator(Run run, EdgeList graph) {
    this.run = run;
    this.graph = graph;
  }

  @Override
  public Estimate estimate(double[] supply) {
    if (routing == null) {
      routing = ShermanSolver.routing(run, lengths(supply));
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
