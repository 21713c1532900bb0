package io.transship.method;

import io.transship.api.Approximator;
import io.transship.graph.EdgeList;
import io.transship.oracle.AdaptiveOracle;
import io.transship.oracle.FirstOrder;
import io.transship.oracle.FlowOracle;
import io.transship.oracle.Laplacian;
import io.transship.oracle.NetworkSimplex;
import io.transship.oracle.Preconditioner;
import org.jspecify.annotations.Nullable;

/**
 * Solves on an undirected spanner. A small one goes to the simplex, which starts warm since any
 * basis suits any supplies. On a large one that would be most of the time, and a rough answer
 * steers just as well, so it goes to the primal-dual iteration.
 */
final class SpannerApproximator implements Approximator {
  private static final double ROUGH = 0.1;
  private static final int MOST_ITERATIONS = 200;

  private final Run run;
  private final EdgeList spanner;
  private final @Nullable NetworkSimplex simplex;
  private @Nullable Factorised factorised;

  /** A preconditioner, and how many edges its graph has: the heaviest may have been left out. */
  private record Factorised(int edges, Preconditioner preconditioner) {}

  SpannerApproximator(Run run, EdgeList spanner, int[] component) {
    this.run = run;
    this.spanner = spanner;
    boolean exact = component.length < AdaptiveOracle.FEWEST_VERTICES || run.settings().textbook;
    simplex =
        exact
            ? new NetworkSimplex(spanner, new double[component.length], component, run::poll)
            : null;
  }

  @Override
  public Estimate estimate(double[] supply) {
    FlowOracle.Solution solution = solve(supply);
    return new Estimate(solution.potentials(), solution.flow());
  }

  FlowOracle.Solution solve(double[] supply) {
    if (simplex != null) {
      simplex.resupply(supply);
      return simplex.solve(0);
    }
    FirstOrder iteration =
        new FirstOrder(
            spanner, supply, this::preconditioner, new double[0], new double[supply.length]);
    do {
      iteration.approach(ROUGH, MOST_ITERATIONS, run::poll);
    } while (!iteration.isWithin(ROUGH) && iteration.iterations() < MOST_ITERATIONS);
    return iteration.solution();
  }

  private Preconditioner preconditioner(Laplacian laplacian) {
    if (factorised == null || factorised.edges != laplacian.tail().length) {
      factorised = new Factorised(laplacian.tail().length, laplacian.preconditioner());
    }
    return factorised.preconditioner;
  }
}
