package io.transship.solver.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import io.transship.laplacian.Laplacian;
import io.transship.laplacian.SampledCholesky;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.solver.FlowSolver;
import io.transship.solver.portfolio.AdaptiveSolver;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.Reference;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class PrimalDualTest {
  private static Instance oneWayGrid() {
    Instance grid = Graphs.grid(110, 9, 1);
    EdgeList edges = grid.edges();
    for (int e = 0; e < edges.size(); e++) {
      if (edges.head(e) == edges.tail(e) + 1 && edges.tail(e) / 110 % 3 == 1) {
        edges.set(
            e,
            edges.tail(e),
            edges.head(e),
            e % 7 == 0 ? 0 : edges.forward(e),
            EdgeList.NO_ARC,
            EdgeList.UNBOUNDED);
      }
    }
    return grid;
  }

  private static Run assertSolved(Instance instance, double epsilon, String solver) {
    Run run = instance.run(settings -> settings.epsilon(epsilon));
    Certificates.assertFlowAgainstReference(instance, instance.flow(run), epsilon);
    assertThat(run.statistics().values()).containsEntry(Statistic.SOLVER, solver);
    return run;
  }

  @Test
  void theGraphDecidesTheSolver() {
    Instance grid = Graphs.grid(110, 9, 1);
    assertSolved(grid, 0.01, "primal-dual");
    assertSolved(grid, 0, "primal-dual, simplex");
    assertSolved(oneWayGrid(), 0.01, "primal-dual, simplex");
    assertSolved(Graphs.powerLaw(12_000, 4, 1, 1), 0.01, "primal-dual");
    assertSolved(
        grid.withSupply(Vectors.of(grid.vertices(), v -> v == 0 ? 1 : v == 9000 ? -1 : 0)),
        0.01,
        "simplex");
  }

  @Test
  void aDenseGraphOfMiddlingSizeStaysWithTheSimplex() {
    Instance instance = Graphs.geometric(12_100, 48, 1);
    Run run = instance.run(settings -> {});
    Certificates.assertFlow(instance, instance.flow(run), 0.01);

    assertThat(run.statistics().values())
        .containsEntry(Statistic.START, "spanner")
        .containsEntry(Statistic.SOLVER, "simplex");
  }

  @Test
  void theIterationGoesOnWhenEdgesAreAdded() {
    Instance grid = Graphs.grid(110, 9, 1);
    IntPredicate late =
        e -> grid.edges().head(e) == grid.edges().tail(e) + 1 && e % 5 == 0 && e > 300;
    FlowSolver solver =
        new AdaptiveSolver(
            grid.edges().filter(late.negate()),
            grid.supply(),
            FlowSolver.NO_SLACK,
            false,
            () -> {});
    solver.solve(0.01);
    solver.add(grid.edges().filter(late));
    double[] flow = solver.solve(0.01).flow();
    double optimum = Reference.cost(grid).orElseThrow();

    assertThat(solver.name()).isEqualTo("primal-dual");
    assertThat(solver.edges().cost(flow)).isBetween(optimum * (1 - 1e-9), optimum * 1.01);
    assertThat(Vectors.absoluteSum(solver.edges().unshipped(grid.supply(), flow))).isLessThan(1e-3);
  }

  @Test
  void aWarmStartSavesMostIterations() {
    Instance grid = Graphs.grid(110, 100, 1);
    CertifiedPrimalDual cold = solved(grid, new double[0], new double[grid.vertices()]);
    double[] supply = grid.supply().clone();
    supply[17] += 50;
    supply[9000] -= 50;
    CertifiedPrimalDual warm =
        solved(grid.withSupply(supply), cold.solution().flow(), cold.solution().potentials());

    assertThat(warm.iterations()).isLessThan(cold.iterations() / 3);
  }

  private static CertifiedPrimalDual solved(Instance instance, double[] flow, double[] potentials) {
    CertifiedPrimalDual solver =
        new CertifiedPrimalDual(
            instance.edges(), instance.supply(), SampledCholesky::new, flow, potentials);
    while (!solver.isWithin(0.01)) {
      solver.approach(0.01, 1000, () -> {});
    }
    return solver;
  }

  @Test
  void resultsRepeat() {
    Instance grid = Graphs.grid(110, 9, 2);
    Supplier<double[]> solve = () -> grid.flow(grid.run(settings -> {})).plan().amounts();

    assertThat(solve.get()).isEqualTo(solve.get());
  }

  @Test
  void anInfeasibleLargeGraphIsStillRefused() {
    Instance grid = Graphs.grid(110, 9, 1);
    grid.edges().add(12_100, 0, 1, EdgeList.NO_ARC, EdgeList.UNBOUNDED);
    double[] supply = Arrays.copyOf(grid.supply(), 12_101);
    supply[0] += 5;
    supply[12_100] = -5;

    assertThatThrownBy(
            () -> grid.withSupply(supply).flow(grid.withSupply(supply).run(settings -> {})))
        .hasMessageContaining("shortfall=5.0");
  }

  @Property(tries = 200, seed = "1")
  void theIterationAloneCertifiesAwkwardGraphs(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, true, false, false);
    double optimum = Reference.cost(instance).orElseThrow();
    try (CertifiedPrimalDual solver =
        new CertifiedPrimalDual(
            instance.edges(),
            instance.supply(),
            SampledCholesky::new,
            new double[0],
            new double[instance.vertices()])) {
      while (optimum > 0 && !solver.isWithin(0.01) && solver.iterations() < 20_000) {
        solver.advance(() -> {});
      }
      assertThat(instance.edges().cost(solver.solution().flow()))
          .isBetween(optimum * (1 - 1e-9), optimum * 1.01);
    }
  }

  @Test
  void theFactorIsSpectrallyCloseToTheLaplacian() {
    Laplacian laplacian = Laplacian.of(3600, Graphs.grid(60, 100, 1).edges());
    double[] supply = Graphs.supplies(3600, 1);
    double[] flow = new double[laplacian.tail().length];
    laplacian.addElectricalFlow(supply, new SampledCholesky(laplacian), 20, flow);

    assertThat(laplacian.topEigenvalue(new SampledCholesky(laplacian), 50)).isBetween(1.0, 4.0);
    assertThat(Vectors.absoluteSum(laplacian.lengths().unshipped(supply, flow)))
        .isLessThan(1e-5 * Vectors.absoluteSum(supply));
  }

  /** A grid is bipartite, so its normalised Laplacian has the top eigenvalue 2. */
  @Test
  void theTopEigenvalueIsApproachedFromBelow() {
    Laplacian grid = Laplacian.of(3600, Graphs.grid(60, 1, 1).edges());
    EdgeList path = new EdgeList();
    IntStream.range(1, 50).forEach(v -> path.add(v - 1, v, v));
    Laplacian tree = Laplacian.of(50, path);

    assertThat(grid.topEigenvalue(grid.diagonal(), 15)).isBetween(1.98, 2.0);
    assertThat(tree.topEigenvalue(new SampledCholesky(tree), 15)).isCloseTo(1, within(1e-6));
  }

  /** A step that is too long for some direction would stall the gap for several epochs. */
  @Test
  void theGapKeepsFallingOnALargeGrid() {
    Instance grid = Graphs.grid(316, 1, 1);
    try (CertifiedPrimalDual solver =
        new CertifiedPrimalDual(
            grid.edges().sorted(),
            grid.supply(),
            SampledCholesky::new,
            new double[0],
            new double[grid.vertices()])) {
      while (solver.iterations() < 100) {
        solver.advance(() -> {});
      }
      assertThat(solver.isWithin(0.001)).isTrue();
    }
  }
}
