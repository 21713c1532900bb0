package io.transship.solver.simplex;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.graph.UnionFind;
import io.transship.graph.Vectors;
import io.transship.solver.FlowSolver;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.Reference;
import java.util.List;
import java.util.OptionalDouble;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class NetworkSimplexTest {
  private static NetworkSimplex simplex(EdgeList edges, double[] supply) {
    return new NetworkSimplex(edges, supply, FlowSolver.NO_SLACK, () -> {});
  }

  @Property(tries = 600, seed = "1")
  void agreesWithOrTools(@ForAll long seed, @ForAll boolean oneWay, @ForAll boolean capacitated) {
    Instance instance = Graphs.awkward(seed, true, oneWay, capacitated);
    FlowSolver.Solution solution = simplex(instance.edges(), instance.supply()).solve(0);
    OptionalDouble optimum = Reference.cost(instance);

    assertThat(solution.shortage() == null).isEqualTo(optimum.isPresent());
    optimum.ifPresent(
        cost -> {
          assertThat(instance.edges().cost(solution.flow())).isEqualTo(cost);
          assertThat(
                  Vectors.absoluteSum(
                      instance.edges().unshipped(instance.supply(), solution.flow())))
              .isZero();
        });
  }

  @Property(tries = 200, seed = "2")
  void staysRightWhenSuppliesChange(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, true, false, false);
    int[] component = UnionFind.components(instance.vertices(), instance.edges());
    NetworkSimplex simplex = simplex(instance.edges(), instance.supply());
    simplex.solve(0);
    double[] changed = Graphs.balanced(Graphs.supplies(instance.vertices(), seed), component);
    simplex.resupply(changed);

    assertThat(instance.edges().cost(simplex.solve(0).flow()))
        .isEqualTo(Reference.cost(instance.withSupply(changed)).orElseThrow());
  }

  @Property(tries = 200, seed = "3")
  void startsFromAnyForest(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, true, true, false);
    NetworkSimplex simplex = simplex(instance.edges(), instance.supply());
    simplex.startFrom(Forest.lightest(instance.vertices(), instance.edges()));
    FlowSolver.Solution solution = simplex.solve(0);

    assertThat(
            solution.shortage() == null
                ? OptionalDouble.of(instance.edges().cost(solution.flow()))
                : OptionalDouble.empty())
        .isEqualTo(Reference.cost(instance));
  }

  @Test
  void endsOnHighlyDegenerateGraphs() {
    for (Instance instance : List.of(Graphs.powerLaw(5000, 5, 1, 4), Graphs.grid(50, 1, 5))) {
      double[] flow = simplex(instance.edges(), instance.supply()).solve(0).flow();
      assertThat(instance.edges().cost(flow)).isEqualTo(Reference.cost(instance).orElseThrow());
    }
  }
}
