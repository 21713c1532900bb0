package io.transship.method.li;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.certificate.CheckedFlow;
import io.transship.graph.EdgeList;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.testing.Certificates;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.util.Arrays;
import java.util.SplittableRandom;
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
    Instance instance = Graphs.grid(6, 10, 1);
    Run run = run(instance, 0.1, textbook);
    CheckedFlow bounds = instance.flow(run);

    Certificates.assertFlowAgainstReference(instance, bounds, 0.1);
    assertThat(run.statistics().values())
        .containsEntry(Statistic.SOLVER, solver)
        .containsKey(Statistic.KAPPA);
    assertThat(bounds.plan().edges().size())
        .as("a basic solution would be a forest")
        .isGreaterThan(instance.vertices());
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

    assertThat(
            ShermanPaths.sampleTree(
                    run(new Instance(edges, supply), 0.1, false),
                    edges,
                    circling,
                    supply,
                    0.1,
                    new SplittableRandom(1))
                .toIntArray())
        .containsExactly(3, 1, 2, 0);
  }
}
