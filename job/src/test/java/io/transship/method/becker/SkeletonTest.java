package io.transship.method.becker;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.graph.EdgeList;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.testing.Certificates;
import io.transship.testing.Data;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SkeletonTest {
  private static Run solve(Instance instance, int... sources) {
    Run run =
        instance.run(
            settings -> {
              settings.method(Method.SKELETON);
              settings.epsilon(0.1);
            });
    Certificates.assertPaths(instance, sources, instance.paths(run, sources), 0.1);
    return run;
  }

  @Property(tries = 150, seed = "1")
  void certifiesAwkwardGraphs(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, false, false, false);
    assertThat(solve(instance, 0, instance.vertices() - 1).statistics().values())
        .containsKey(Statistic.SAMPLES);
  }

  @Test
  void aGridIsSolvedThroughItsOverlay() {
    Map<Statistic, Object> facts = solve(Graphs.grid(40, 100, 1), 0).statistics().values();

    assertThat(facts).containsEntry(Statistic.TREE_DEPTH, 78);
    assertThat((Integer) facts.get(Statistic.SKELETON_VERTICES)).isBetween(35, 41);
    assertThat((Long) facts.get(Statistic.BROADCAST_ROUNDS))
        .isGreaterThan((Long) facts.get(Statistic.OVERLAY_PASSES) * 2 * 78);
    assertThat((Long) facts.get(Statistic.OVERLAY_PASSES)).isGreaterThan(20);
    assertThat((Long) facts.get(Statistic.BELLMAN_FORD_ROUNDS)).isGreaterThan(78);
  }

  @Test
  void aFailedCertificateDrawsANewSample() {
    EdgeList path = new EdgeList();
    IntStream.range(0, 399).forEach(v -> path.add(v, v + 1, 1));
    Run run = solve(new Instance(path, new double[400]), 0);

    assertThat(run.history().iterations().get(0).gap()).isInfinite();
    assertThat(run.statistics().values())
        .containsEntry(Statistic.SAMPLES, (long) run.history().iterations().size())
        .containsEntry(Statistic.BELLMAN_FORD_ROUNDS, 400L);
  }

  @Test
  void oldenburgMeetsTheGuarantee() {
    assertThat(solve(PublicData.roads(Data.file("roads/OL.cedge")), 0).statistics().values())
        .containsKey(Statistic.NEIGHBOUR_ROUNDS);
  }
}
