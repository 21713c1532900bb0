package io.transship.spanner;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.graph.Adjacency;
import io.transship.graph.Dijkstra;
import io.transship.graph.EdgeList;
import io.transship.graph.Forest;
import io.transship.solve.Run;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpannerTest {
  /** The largest ratio, over all edges, of the distance in the spanner to the edge's weight. */
  static double stretch(Instance instance, EdgeList spanner) {
    Adjacency graph = Adjacency.of(instance.vertices(), spanner);
    EdgeList edges = instance.edges();
    Map<Integer, double[]> distances = new HashMap<>();
    double worst = 1;
    for (int e = 0; e < edges.size(); e++) {
      double detour =
          distances
              .computeIfAbsent(edges.tail(e), v -> Dijkstra.from(graph, v).distance())[
              edges.head(e)];
      worst = detour <= edges.lighter(e) ? worst : Math.max(worst, detour / edges.lighter(e));
    }
    return worst;
  }

  static void assertSubgraph(Instance instance, EdgeList spanner) {
    EdgeList all = instance.edges().undirected();
    Set<Long> present =
        IntStream.range(0, all.size()).mapToObj(all::fingerprint).collect(Collectors.toSet());
    assertThat(IntStream.range(0, spanner.size()).mapToObj(spanner::fingerprint))
        .doesNotHaveDuplicates()
        .allMatch(present::contains);
  }

  @Property(tries = 500, seed = "1")
  void everyEdgeHasStretchAtMostTwoKMinusOne(@ForAll long seed, @ForAll boolean deterministic) {
    Instance instance = Graphs.awkward(seed, true, true, false);
    int k = 1 + Math.floorMod(seed, 5);
    EdgeList spanner =
        deterministic
            ? BaswanaSen.deterministic(instance.engine(), k)
            : BaswanaSen.randomised(instance.engine(), k, seed);

    assertSubgraph(instance, spanner);
    assertThat(stretch(instance, spanner)).isLessThanOrEqualTo(2 * k - 1);
  }

  @ParameterizedTest
  @CsvSource({"2,false", "3,false", "9,false", "2,true", "3,true", "9,true"})
  void aDenseGraphShrinksToThePromisedSize(int k, boolean deterministic) {
    Instance instance = Graphs.bipartite(250, 7);
    double[] sizes = new double[deterministic ? 1 : 20];
    for (int seed = 0; seed < sizes.length; seed++) {
      Run run = instance.run(settings -> {});
      EdgeList spanner =
          deterministic
              ? BaswanaSen.deterministic(run.engine(), k)
              : BaswanaSen.randomised(run.engine(), k, seed);
      sizes[seed] = spanner.size();
      assertThat(run.budget().passes()).isLessThanOrEqualTo(deterministic ? 2L * k : k);
      if (seed == 0) {
        assertThat(stretch(instance, spanner)).isLessThanOrEqualTo(2 * k - 1);
      }
    }

    // The randomised bound is on the expectation; the deterministic one has a factor log n.
    assertThat(DoubleStream.of(sizes).average().orElseThrow())
        .isLessThan(k * Math.pow(500, 1 + 1.0 / k) * (deterministic ? 1 + Math.log(500) : 1))
        .isLessThan(instance.edges().size() / 2.0);
  }

  @Property(tries = 200, seed = "2")
  void boruvkaFindsTheMinimumForest(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, true, true, false);
    EdgeList found = Boruvka.forest(instance.engine());
    int[] kruskal =
        IntStream.of(Forest.lightest(instance.vertices(), instance.edges()).up())
            .filter(e -> e >= 0)
            .toArray();

    assertSubgraph(instance, found);
    assertThat(IntStream.range(0, found.size()).mapToDouble(found::lighter).sorted().toArray())
        .isEqualTo(IntStream.of(kruskal).mapToDouble(instance.edges()::lighter).sorted().toArray());
  }
}
