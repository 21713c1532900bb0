package io.transship.method.softmax;

import io.transship.api.Approximator;
import io.transship.graph.EdgeList;
import io.transship.laplacian.Laplacian;
import io.transship.laplacian.Preconditioner;
import io.transship.solve.Run;
import io.transship.solver.FlowSolver;
import io.transship.solver.portfolio.AdaptiveSolver;
import io.transship.solver.primaldual.CertifiedPrimalDual;
import io.transship.solver.simplex.NetworkSimplex;
import org.jspecify.annotations.Nullable;

/**
 * The default approximator, which solves transshipment on an undirected spanner. A small spanner is
 * solved by the network simplex, which starts warm since any spanning tree is a feasible basis for
 * any supplies. On a large one that would take most of the running time, and a rough answer gives
 * as good a direction, so the primal-dual iteration solves it to 10%. That samples its
 * preconditioner at random, so the deterministic setting keeps to the simplex.
 */
final class SpannerApproximator implements Approximator {
  private static final double ROUGH = 0.1;
  private static final int MOST_ITERATIONS = 200;

  private final Run run;
  private final EdgeList spanner;
  private final boolean exact;
  private @Nullable NetworkSimplex simplex;
  private @Nullable Factorised factorised;

  /** A preconditioner, and how many edges its graph has: the heaviest may have been left out. */
  private record Factorised(int edges, Preconditioner preconditioner) {}

  SpannerApproximator(Run run, EdgeList spanner) {
    this.run = run;
    this.spanner = spanner;
    exact =
        run.vertices() < AdaptiveSolver.FEWEST_VERTICES
            || run.settings().textbook()
            || run.settings().deterministic();
  }

  @Override
  public Estimate estimate(double[] supply) {
    FlowSolver.Solution solution = solve(supply);
    return new Estimate(solution.potentials(), solution.flow());
  }

  FlowSolver.Solution solve(double[] supply) {
    if (exact) {
      if (simplex == null) {
        simplex =
            new NetworkSimplex(
                spanner, new double[supply.length], FlowSolver.NO_SLACK, run.budget()::poll);
      }
      simplex.resupply(supply);
      return simplex.solveRounded();
    }
    CertifiedPrimalDual iteration =
        new CertifiedPrimalDual(
            spanner, supply, this::preconditioner, new double[0], new double[supply.length]);
    do {
      iteration.approach(ROUGH, MOST_ITERATIONS, run.budget()::poll);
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
