package io.transship.method;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.graph.EdgeList;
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
              settings.method = Method.SKELETON;
              settings.epsilon = 0.1;
            });
    Certificates.assertPaths(instance, sources, Methods.paths(run, sources, new int[0]), 0.1);
    return run;
  }

  @Property(tries = 150, seed = "1")
  void certifiesAwkwardGraphs(@ForAll long seed) {
    Instance instance = Graphs.awkward(seed, false, false, false);
    assertThat(solve(instance, 0, instance.vertices() - 1).facts()).containsKey("samples");
  }

  @Test
  void aGridIsSolvedThroughItsOverlay() {
    Map<String, Object> facts = solve(Graphs.grid(40, 100, 1), 0).facts();

    assertThat(facts).containsEntry("tree_depth", 78);
    assertThat((Integer) facts.get("skeleton_vertices")).isBetween(35, 41);
    assertThat((Long) facts.get("broadcast_rounds"))
        .isGreaterThan((Long) facts.get("overlay_passes") * 2 * 78);
    assertThat((Long) facts.get("overlay_passes")).isGreaterThan(20);
    assertThat((Long) facts.get("bellman_ford_rounds")).isGreaterThan(78);
  }

  @Test
  void aFailedCertificateDrawsANewSample() {
    EdgeList path = new EdgeList();
    IntStream.range(0, 399).forEach(v -> path.add(v, v + 1, 1));
    Run run = solve(new Instance(path, new double[400]), 0);

    assertThat(run.history().get(0).gap()).isInfinite();
    assertThat(run.facts())
        .containsEntry("samples", (long) run.history().size())
        .containsEntry("bellman_ford_rounds", 400L);
  }

  @Test
  void oldenburgMeetsTheGuarantee() {
    assertThat(solve(PublicData.roads(Data.file("roads/OL.cedge")), 0).facts())
        .containsKey("neighbour_rounds");
  }
}
