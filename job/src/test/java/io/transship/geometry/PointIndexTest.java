package io.transship.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.transship.api.Metric;
import io.transship.graph.Vectors;
import io.transship.testing.Clouds;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointIndexTest {
  /** The closing check rests on this, so the weights are those that make the bounds tightest. */
  @Property(tries = 200, seed = "1")
  void aSearchOffersEveryPointBelowItsThreshold(
      @ForAll Metric metric, @ForAll Clouds.Shape shape, @ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int dimensions =
        metric == Metric.HAVERSINE ? 2 : new int[] {1, 2, 3, 12, 15}[random.nextInt(5)];
    double scale = Math.pow(10, random.nextInt(-12, 12));
    double offset = scale * random.nextInt(2) * 1e12;
    Clouds given = Clouds.of(shape, 200, dimensions, seed);
    Clouds clouds =
        metric == Metric.HAVERSINE
            ? given.onSphere()
            : given.map(p -> Vectors.of(p.length, d -> offset + scale * p[d]));
    PointSet queries = PointSet.of(metric, Clouds.axes(clouds.from()));
    PointSet points = PointSet.of(metric, Clouds.axes(clouds.to()));
    // With minus the distance from one query for weights, all points are tied for that query.
    double noise = random.nextBoolean() ? 0 : Math.pow(10, random.nextInt(-16, 0));
    double[] weights =
        Vectors.of(
            points.size(),
            i -> -queries.distance(0, points, i) * (1 + noise * random.nextDouble()));
    double[] thresholds =
        Vectors.of(
            queries.size(),
            q ->
                Math.nextUp(
                    IntStream.range(0, points.size())
                        .mapToDouble(i -> queries.distance(q, points, i) + weights[i])
                        .min()
                        .orElseThrow()));
    double[][] offered = new double[queries.size()][];
    Arrays.setAll(offered, q -> Vectors.filled(points.size(), Double.NaN));

    PointIndex.of(points)
        .weighted(weights)
        .run(
            queries,
            0,
            queries.size(),
            new PointIndex.Collector() {
              @Override
              public double threshold(int query) {
                return thresholds[query];
              }

              @Override
              public void offer(int query, int point, double distance) {
                offered[query][point] = distance;
              }
            });

    for (int q = 0; q < queries.size(); q++) {
      for (int i = 0; i < points.size(); i++) {
        if (queries.distance(q, points, i) + weights[i] < thresholds[q]) {
          assertThat(offered[q][i]).isEqualTo(queries.distance(q, points, i));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 179.5, 0, -179.5, 1",
    "0, 359.5, 0, 0.5, 1",
    "90, 10, 90, -170, 0",
    "89, 0, 89, 180, 2",
    "-90, 33, 90, 7, 180",
    "20, 40, -20, -140, 180",
    "0, 179.9999990463256836, 0, -180, 9.5367431640625e-7",
    "0, 0, 0, 179.9999990463256836, 179.9999990463256836"
  })
  void greatCirclesAreRightAtTheDateLineAndThePoles(
      double lat1, double lon1, double lat2, double lon2, double degrees) {
    PointSet places = PointSet.of(Metric.HAVERSINE, new double[][] {{lat1, lat2}, {lon1, lon2}});
    double kilometres = 6371.0088 * Math.toRadians(degrees);

    assertThat(places.distance(0, places, 1))
        .isCloseTo(kilometres, within(1e-14 * kilometres))
        .isEqualTo(places.distance(1, places, 0));
  }
}
