package io.transship.method.li;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.certificate.CheckedFlow;
import io.transship.embedding.Embedding;
import io.transship.graph.EdgeList;
import io.transship.laplacian.Laplacian;
import io.transship.pass.Engine;
import io.transship.pass.GraphStats;
import io.transship.pass.Pass;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShermanTest {
  private static Run run(Instance instance, double epsilon, boolean textbook) {
    return instance.run(
        settings -> {
          settings.method(Method.SHERMAN);
          settings.epsilon(epsilon);
          settings.textbook(textbook);
        });
  }

  @Property(tries = 150, seed = "1")
  void certifiesAwkwardGraphs(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, false, false, false);
    Certificates.assertFlowAgainstReference(
        instance, instance.flow(run(instance, 0.05, false)), 0.05);
  }

  @Property(tries = 100, seed = "2")
  void everyVertexHasItsGuarantee(@ForAll long seed) {
    Instance instance =
        seed % 5 == 0 ? Graphs.grid(10, 100, seed) : Graphs.awkward(seed, false, false, false);
    int[] sources = seed % 2 == 0 ? new int[] {0} : new int[] {0, instance.vertices() - 1};
    Certificates.assertPaths(
        instance, sources, instance.paths(run(instance, 0.2, false), sources), 0.2);
  }

  @ParameterizedTest
  @CsvSource({"false,primal-dual over R", "true,multiplicative weights over R"})
  void noExactSolveTakesPart(boolean textbook, String solver) {
    Instance instance = Graphs.grid(textbook ? 5 : 12, 10, 1);
    EdgeList edges = instance.edges();
    Run run = run(instance, 0.1, textbook);

    CheckedFlow bounds = instance.flow(run);

    Certificates.assertFlowAgainstReference(instance, bounds, 0.1);
    assertThat(run.statistics().values()).containsEntry(Statistic.SOLVER, solver);
    assertThat(run.history().iterations().get(0).gap()).as("the first epoch").isGreaterThan(0.1);
    assertThat(DoubleStream.of(bounds.plan().amounts()).filter(amount -> amount != 0).count())
        .as("a simplex would use a forest")
        .isGreaterThan(instance.vertices());
    assertThat(
            IntStream.range(0, edges.size())
                .filter(e -> edges.slack(e, bounds.potentials()) < 1e-9)
                .count())
        .as("a simplex or Dijkstra would leave about n edges tight")
        .isLessThan(instance.vertices() / 3);
  }

  @Test
  void theGridsDoTheWork() {
    Instance instance = Graphs.grid(50, 10, 1);
    Run run = run(instance, 0.05, false);
    instance.flow(run);
    long withGrids = (Long) run.statistics().values().get(Statistic.INNER_ITERATIONS);

    // With all vertices at one point, the grids are a single star, and R is diagonal.
    Embedding flat = new Embedding(new double[8][2500], 0);
    Run without = run(instance, 0.05, false);
    try (ShermanSolver solver =
        new ShermanSolver(without, flat, instance.edges(), instance.supply())) {
      solver.solveTo(0.05);
    }

    assertThat((Long) without.statistics().values().get(Statistic.INNER_ITERATIONS))
        .isGreaterThan(2 * withGrids);
  }

  @Test
  void productsLeaveTheDriverOnlyIfItHasNoRoomForR() {
    Instance instance = Graphs.grid(8, 10, 1);
    List<String> scattered = new ArrayList<>();
    List<Double> costs = new ArrayList<>();
    for (long limit : new long[] {1000, instance.edges().size()}) {
      assertThat(scattered).isEmpty();
      Run run =
          instance.run(settings -> settings.method(Method.SHERMAN).epsilon(0.1).driverEdges(limit));
      costs.add(instance.flow(run.on(new Scattering(run.engine(), scattered))).cost());
    }

    assertThat(scattered).containsExactly("shifted grids");
    assertThat(costs.get(1)).isEqualTo(costs.get(0));
  }

  /** An engine that lists what it is asked to keep on the executors. */
  private record Scattering(Engine engine, List<String> names) implements Engine {
    @Override
    public GraphStats stats() {
      return engine.stats();
    }

    @Override
    public <R> List<R> sweep(String name, Pass<R> pass) {
      return engine.sweep(name, pass);
    }

    @Override
    public <T> Shards<T> scatter(String name, int tasks, Task<Integer, T> task) {
      names.add(name);
      return engine.scatter(name, tasks, task);
    }
  }

  @Test
  void aHugeRangeOfWeightsIsTamed() {
    Instance grid = Graphs.grid(8, 10, 1);
    grid.edges().add(0, 63, 1e32);
    grid.edges().add(5, 64, 1e32);
    grid.edges().add(7, 40, 1e-20);
    Instance instance = grid.withSupply(Arrays.copyOf(grid.supply(), 65));
    CheckedFlow bounds = instance.flow(run(instance, 0.05, false));

    Certificates.assertFlow(instance, bounds, 0.05);
    assertThat(bounds.cost()).isLessThan(1e6);
  }

  @Test
  void aCycleAmongTheDrawsIsContractedAndJoined() {
    EdgeList edges = new EdgeList();
    edges.add(0, 1, 5);
    edges.add(1, 2, 1);
    edges.add(2, 3, 1);
    edges.add(3, 1, 1);
    double[] supply = {3, -1, -1, -1};
    double[] circling = {3, 1e9 + 2, 1e9 + 1, 1e9};

    Run run = run(new Instance(edges, supply), 0.1, false);
    Embedding embedding = ShermanSolver.embed(run, Laplacian.of(4, edges));

    assertThat(new TreeSampler(run, 0.1, 1).sample(embedding, edges, circling, supply).toIntArray())
        .containsExactly(3, 1, 2, 0);
  }
}
