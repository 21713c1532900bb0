package io.transship.testing;

import io.transship.api.Metric;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Seeded pairs of point clouds, in the shapes that trouble a solver. Each point is a row of whole
 * coordinates up to about 100,000, and masses are whole too.
 */
public record Clouds(double[][] from, double[][] to, double[] offered, double[] wanted) {
  /** In the two that have some to spare, the totals differ. */
  public enum Shape {
    UNIFORM,
    UNEQUAL_MASSES,
    SOME_WITHOUT_MASS,
    SPARE_SUPPLY,
    SPARE_DEMAND,
    REPEATED,
    CLUMPS,
    SHIFTED,
    IDENTICAL,
    FEW_SOURCES,
    FEW_SINKS
  }

  private static final int FEW = 5;

  /** The larger side has the given number of points, which must be a multiple of 10. */
  public static Clouds of(Shape shape, int points, int dimensions, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int left =
        shape == Shape.FEW_SOURCES ? FEW : shape == Shape.SPARE_DEMAND ? points * 4 / 5 : points;
    int right =
        shape == Shape.FEW_SINKS ? FEW : shape == Shape.SPARE_SUPPLY ? points * 4 / 5 : points;
    double[][] from = cloud(shape, left, dimensions, seed, random);
    double[][] to = cloud(shape, right, dimensions, seed, random);
    if (shape == Shape.SHIFTED || shape == Shape.IDENTICAL) {
      int shift = shape == Shape.SHIFTED ? 30_000 : 0;
      Arrays.setAll(to, i -> Vectors.of(dimensions, d -> from[left - 1 - i][d] + (shift >> d)));
    }
    if (shape == Shape.UNEQUAL_MASSES || shape == Shape.SOME_WITHOUT_MASS) {
      int least = shape == Shape.SOME_WITHOUT_MASS ? -1000 : 1;
      double[] mass = Vectors.of(points, i -> Math.max(0, random.nextInt(least, 1000)));
      return new Clouds(from, to, mass, mass);
    }
    return new Clouds(
        from,
        to,
        Vectors.filled(left, left == FEW ? (double) points / FEW : 1.0),
        Vectors.filled(right, right == FEW ? (double) points / FEW : 1.0));
  }

  /** The same clouds with each point moved. */
  public Clouds map(UnaryOperator<double[]> move) {
    return new Clouds(
        Stream.of(from).map(move).toArray(double[][]::new),
        Stream.of(to).map(move).toArray(double[][]::new),
        offered,
        wanted);
  }

  /** For clouds in the plane: latitudes up to the north pole, on both sides of the date line. */
  public Clouds onSphere() {
    return map(
        p -> new double[] {Math.min(90, p[0] / 1000), Math.IEEEremainder(120 + p[1] / 1000, 360)});
  }

  /** The coordinates of some points along each axis. */
  public static double[][] axes(double[][] points) {
    return IntStream.range(0, points[0].length)
        .mapToObj(d -> Vectors.of(points.length, i -> points[i][d]))
        .toArray(double[][]::new);
  }

  /** One side as a table, with bars for line breaks. */
  public static String table(String header, double[][] points, double[] mass) {
    return IntStream.range(0, mass.length)
        .mapToObj(i -> Arrays.toString(points[i]).replaceAll("[\\[\\] ]", "") + "," + mass[i])
        .collect(Collectors.joining("|", header + ",mass|", ""));
  }

  /** A distance by the textbook's formula. On the sphere it is the angle between two vectors. */
  public static double distance(Metric metric, double[] one, double[] other) {
    if (metric == Metric.HAVERSINE) {
      double[] u = unitVector(one);
      double[] v = unitVector(other);
      double[] opposite = Vectors.times(-1, v);
      return 2
          * 6371.0088
          * Math.atan2(distance(Metric.L2, u, v), distance(Metric.L2, u, opposite));
    }
    double sum = 0;
    for (int d = 0; d < one.length; d++) {
      double apart = Math.abs(one[d] - other[d]);
      sum += metric == Metric.L1 ? apart : apart * apart;
    }
    return metric == Metric.L2 ? Math.sqrt(sum) : sum;
  }

  private static double[] unitVector(double[] place) {
    double fromPole = Math.toRadians(90 - place[0]);
    double longitude = Math.toRadians(place[1]);
    return new double[] {
      Math.sin(fromPole) * Math.cos(longitude),
      Math.sin(fromPole) * Math.sin(longitude),
      Math.cos(fromPole)
    };
  }

  private static double[][] cloud(
      Shape shape, int count, int dimensions, long seed, SplittableRandom random) {
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      // Points with one anchor lie together, on both sides.
      long anchor =
          shape == Shape.CLUMPS
              ? random.nextInt(10)
              : shape == Shape.REPEATED ? random.nextInt(count / 10) : random.nextLong();
      int scatter = shape == Shape.CLUMPS ? 20 : 1;
      points[i] =
          Vectors.of(
              dimensions,
              d ->
                  Math.floor(100_000 * Hashes.uniform(Hashes.mix(seed, anchor), d))
                      + random.nextInt(scatter));
    }
    return points;
  }
}
