package io.transship.method.zuzic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.api.Method;
import io.transship.api.Oracle;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.Vectors;
import io.transship.method.li.GridApproximator;
import io.transship.method.softmax.SpannerOracle;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.spanner.BaswanaSen;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.Reference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoostingTest {
  @Test
  void potentialsAloneGiveAFlowFarCheaperThanTheTree() {
    Instance grid = Graphs.grid(16, 1, 1);
    Instance instance = grid.withSupply(Graphs.supplies(256, 1));

    Run run = instance.run(settings -> {});

    SpannerOracle oracle =
        new SpannerOracle(
            run,
            new EdgeList(),
            false,
            spanner ->
                new SpannerOracle.Substitute(
                    new GridApproximator(run, spanner), ResidualBoosting::new));
    EdgeList spanner = oracle.spanner();
    double[] supply = instance.supply();

    double[] flow =
        new ResidualBoosting(run, spanner, left -> oracle.ask(left).potentials()).route(supply);

    double optimum = Reference.cost(new Instance(spanner, supply)).orElseThrow();
    assertThat(Vectors.absoluteSum(spanner.unshipped(supply, flow))).isLessThan(1e-8);
    assertThat(spanner.cost(Forest.lightest(256, spanner).route(supply)))
        .isGreaterThan(2.5 * optimum);
    assertThat(spanner.cost(flow)).isBetween(1.001 * optimum, 2 * optimum);
  }

  @ParameterizedTest
  @EnumSource(names = {"BOOST", "GRADIENT"})
  void aDualOnlyOracleNeverSolvesTheSpanner(Method method) {
    Instance instance = Graphs.bipartite(40, 2);
    Run run = instance.run(settings -> settings.method(method).oracle(Oracle.GRID).epsilon(0.1));

    Certificates.assertFlowAgainstReference(instance, instance.flow(run), 0.1);

    EdgeList spanner = BaswanaSen.randomised(instance.engine(), BaswanaSen.defaultRounds(80), 1);
    assertThat(run.history().iterations().get(0).cost())
        .as("the first flow lies on the tree")
        .isCloseTo(
            spanner.cost(Forest.lightest(80, spanner).route(instance.supply())), within(1e-6));
    assertThat(run.statistics().values()).containsEntry(Statistic.RESIDUAL_ROUTING, "boosting");
    assertThat((Long) run.statistics().values().get(Statistic.INNER_ITERATIONS)).isGreaterThan(20);
  }

  @ParameterizedTest
  @ValueSource(longs = {3, 4})
  void thePrintedStepsConvergeAtTheMeasuredWidth(long seed) {
    Instance instance = Graphs.bipartite(40, seed);
    Run run =
        instance.run(
            settings ->
                settings
                    .method(Method.BOOST)
                    .textbook(true)
                    .epsilon(0.2)
                    .seed(seed)
                    .maxPasses(10_000));

    Certificates.assertFlowAgainstReference(instance, instance.flow(run), 0.2);
    assertThat(run.history().size()).as("the default steps would need ten").isGreaterThan(200);
  }
}
