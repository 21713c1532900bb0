package io.transship.method.becker;

import static org.assertj.core.api.Assertions.assertThat;

import io.transship.api.Method;
import io.transship.graph.EdgeList;
import io.transship.graph.Hashes;
import io.transship.solve.Run;
import io.transship.solve.Statistic;
import io.transship.solve.Statistics;
import io.transship.testing.Certificates;
import io.transship.testing.Data;
import io.transship.testing.Graphs;
import io.transship.testing.Instance;
import io.transship.testing.PublicData;
import io.transship.testing.Reference;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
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
  void certifiesAwkwardGraphs(@ForAll long seed, @ForAll boolean asymmetric) {
    Instance instance = Graphs.awkward(seed, asymmetric, false, false);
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

  @Tag("full")
  @Test
  void oldenburgMeetsTheGuarantee() {
    assertThat(solve(PublicData.roads(Data.file("roads/OL.cedge")), 0).statistics().values())
        .containsKey(Statistic.NEIGHBOUR_ROUNDS);
  }

  @Test
  void unequalDirectionsAreSolvedThroughTheOverlay() {
    EdgeList even = Graphs.grid(20, 100, 1).edges();
    EdgeList uneven = new EdgeList();
    for (int e = 0; e < even.size(); e++) {
      double back = Math.ceil(even.forward(e) * (0.3 + 3 * Hashes.uniform(1, e)));
      uneven.add(even.tail(e), even.head(e), even.forward(e), back, EdgeList.UNBOUNDED);
    }

    Run run = solve(new Instance(uneven, new double[400]), 399);

    // With a limit of n hops, Bellman-Ford from the source would do without the overlay.
    assertThat((Integer) run.statistics().values().get(Statistic.HOP_LIMIT))
        .isLessThanOrEqualTo(40);
    assertThat((Long) run.statistics().values().get(Statistic.OVERLAY_PASSES)).isGreaterThan(5);
  }

  @Property(tries = 100, seed = "2")
  void theDeterministicOverlayCertifiesOnePair(@ForAll long seed, @ForAll boolean asymmetric) {
    Instance instance = Graphs.awkward(seed, asymmetric, false, false);
    int[] source = {0};
    int[] target = {Math.floorMod(seed, instance.vertices())};
    Run run =
        instance.run(settings -> settings.method(Method.SKELETON).deterministic(true).epsilon(0.1));

    Certificates.assertPaths(instance, source, instance.paths(run, source, target), 0.1, target);
    assertThat(run.statistics().values()).doesNotContainKey(Statistic.SAMPLES);
  }

  @Test
  void theDeterministicOverlayBridgesFarMoreHopsThanItsLimit() {
    EdgeList ladder = new EdgeList();
    for (int v = 0; v < 398; v++) {
      ladder.add(v, v + 2, 1 + Hashes.uniform(1, v));
      ladder.add(v, v + 1, 1 + Hashes.uniform(2, v));
    }
    Instance instance = new Instance(ladder, new double[400]);
    int[] source = {0};
    Run run =
        instance.run(settings -> settings.method(Method.SKELETON).deterministic(true).epsilon(0.1));

    Certificates.assertPaths(
        instance, source, instance.paths(run, source, 399), 0.1, new int[] {399});

    // Every route has 200 hops or more, so without the centres the limit would have to reach that.
    assertThat((Integer) run.statistics().values().get(Statistic.HOP_LIMIT))
        .isLessThanOrEqualTo(40);
    assertThat((Integer) run.statistics().values().get(Statistic.SKELETON_VERTICES))
        .isBetween(5, 22);
  }

  @Test
  void packedBallsAreFewAndNearEveryVertex() {
    Instance grid = Graphs.grid(20, 100, 1);
    NearestVertices balls = NearestVertices.find(grid.engine(), 20, new Statistics());

    int[] centres = BallPacking.centres(balls, vertex -> true);

    double[] toCentre = Reference.distances(400, grid.edges(), centres);
    assertThat(centres).hasSizeBetween(5, 400 / 20);
    assertThat(IntStream.range(0, 400)).allMatch(v -> toCentre[v] <= 2 * balls.radius(v));
    for (int v = 0; v < 400; v += 37) {
      double[] nearest =
          DoubleStream.of(Reference.distances(400, grid.edges(), v)).sorted().limit(20).toArray();
      assertThat(balls.distances()[v]).isEqualTo(nearest);
    }
  }
}
