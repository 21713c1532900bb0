package io.transship.method.li;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.api.Method;
import io.transship.embedding.GridSettings;
import io.transship.embedding.SetPotentials;
import io.transship.embedding.VertexReduction;
import io.transship.graph.Adjacency;
import io.transship.graph.Vectors;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecursionTest {
  @Test
  void theRecursionRunsAndStillEmbeds() {
    Instance grid = Graphs.grid(8, 10, 1);
    Run run = grid.run(settings -> settings.grid(new GridSettings(16, 2, 2, 20)));

    Embedder.Measured measured = Embedder.embed(run);

    assertThat(measured.embedding().recursionDepth()).isGreaterThanOrEqualTo(2);
    assertThat(measured.sampledPairs()).isGreaterThan(900);
    assertThat(measured.highRatio() / measured.lowRatio()).isLessThan(25);
  }

  @Test
  void aLevelFindsApproximatePotentialsByTransshipmentOnASmallerCore() {
    Instance grid = Graphs.grid(14, 100, 1);

    RecursivePotentials level =
        (RecursivePotentials)
            RecursivePotentials.of(
                run(grid, 0.1, grid.edges().size() - 1, 1), 196, grid.edges(), 1);
    VertexReduction reduction = level.reduction();
    int kept = reduction.kept().length;
    double[] labels = Vectors.of(196, v -> v % 70 == 0 ? 0 : Double.POSITIVE_INFINITY);

    double[] found = level.from(labels);

    double[] onSpanner =
        reduction.distances(
            labels, new SetPotentials.Exact(Adjacency.of(kept, reduction.core()))::from);
    double least = 1 / (1 + RecursivePotentials.accuracy(kept));
    assertThat(reduction.core().size()).isBetween(30, 2 * grid.edges().size() / 3);
    assertThat(level.ofCore().axes()[0]).hasSize(kept);
    assertThat(IntStream.range(0, 196))
        .allMatch(v -> found[v] <= (1 + 1e-12) * onSpanner[v] && found[v] >= least * onSpanner[v]);
    assertThat(IntStream.range(0, 196).filter(v -> found[v] < 0.999 * onSpanner[v]).count())
        .as("Dijkstra would be exact")
        .isGreaterThan(98);
  }

  @Property(tries = 5, seed = "1")
  void awkwardGraphsRecurseToTheEnd(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, false, false, false);
    Run run = run(instance, 0.1, 1, seed);
    Certificates.assertFlowAgainstReference(instance, instance.flow(run), 0.1);
  }

  @Test
  void theTimeLimitHoldsWithinALevel() {
    Instance grid = Graphs.grid(14, 100, 1);
    Run run =
        grid.run(
            settings ->
                settings
                    .grid(GridSettings.DEFAULT.withRecursionBase(360))
                    .timeLimit(Duration.ofHours(1)));
    RecursivePotentials level =
        (RecursivePotentials) RecursivePotentials.of(run, 196, grid.edges(), 1);
    RecursivePotentials late =
        new RecursivePotentials(
            level.reduction(), level.ofCore(), level.grid(), 1, Instant.EPOCH.plusSeconds(1));
    double[] labels = Vectors.of(196, v -> v == 0 ? 0 : Double.POSITIVE_INFINITY);

    assertThat(level.deadline())
        .isCloseTo(Instant.now().plusSeconds(3600), within(5, ChronoUnit.MINUTES));
    assertThat(Vectors.absoluteSum(late.from(labels)))
        .isLessThan(Vectors.absoluteSum(level.from(labels)) / 2);
  }

  @Tag("full")
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aWeightedGridTakesTwoLevelsAndCertifiesItsPaths(long seed) {
    Instance grid = Graphs.grid(24, 100, seed);
    Run run = run(grid, 0.25, 200, seed);

    Certificates.assertPaths(grid, new int[] {0}, grid.paths(run, new int[] {0}), 0.25);
    assertThat((Integer) run.statistics().values().get(Statistic.RECURSION_DEPTH))
        .isGreaterThanOrEqualTo(2);
  }

  private static Run run(Instance instance, double epsilon, int base, long seed) {
    GridSettings grid = GridSettings.DEFAULT.withRecursionBase(base);
    return instance.run(
        settings -> settings.method(Method.SHERMAN).epsilon(epsilon).grid(grid).seed(seed));
  }
}
