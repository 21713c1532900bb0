package io.transship.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.api.Metric;
import io.transship.graph.Vectors;
import io.transship.testing.Clouds;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PointBoxesTest {
  @Property(tries = 24, seed = "1")
  void everyViolatedPairIsVisitedAtItsTrueDistance(
      @ForAll Metric named,
      @ForAll Clouds.Shape shape,
      @ForAll boolean eitherWay,
      @ForAll long seed) {
    PointMetric metric = PointMetric.valueOf(named.name());
    Clouds clouds = Clouds.of(shape, 100, 2, seed).onSphere();
    double[][] to = clouds.to();
    SplittableRandom random = new SplittableRandom(seed);
    double scale = Clouds.distance(named, to[0], to[1]) / 5;
    double[] potentials = Vectors.of(to.length, i -> scale * random.nextDouble(-1, 1));
    PointBoxes boxes =
        new PointBoxes(
            IntStream.range(0, to.length).toArray(),
            Stream.of(to).map(metric::position).toArray(double[][]::new),
            potentials);

    for (double[] source : clouds.from()) {
      BitSet visited = new BitSet();
      boxes.visit(
          metric,
          metric.position(source),
          0,
          eitherWay,
          sink -> {
            visited.set(sink);
            return true;
          });
      double[] distances = Vectors.of(to.length, i -> metric.between(source, to[i]));
      assertThat(distances)
          .containsExactly(
              Vectors.of(to.length, i -> Clouds.distance(named, source, to[i])), within(1e-9));
      assertThat(IntStream.range(0, to.length).filter(i -> !visited.get(i)))
          .allMatch(i -> (eitherWay ? Math.abs(potentials[i]) : potentials[i]) <= distances[i]);
    }
  }
}
