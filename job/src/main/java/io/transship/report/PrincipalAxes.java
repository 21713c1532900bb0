package io.transship.report;

import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Projects points onto the two directions in which they spread most, by power iteration. */
final class PrincipalAxes {
  private static final int ITERATIONS = 200;

  private PrincipalAxes() {}

  /** Takes each coordinate of all points, and returns their two new ones, the wider first. */
  static double[][] of(double[][] coordinates) {
    int dimensions = coordinates.length;
    double[][] centred =
        Stream.of(coordinates).map(PrincipalAxes::centred).toArray(double[][]::new);
    double[][] scatter = new double[dimensions][dimensions];
    for (int i = 0; i < dimensions; i++) {
      for (int j = 0; j <= i; j++) {
        scatter[i][j] = scatter[j][i] = Vectors.dot(centred[i], centred[j]);
      }
    }
    double[] first = widest(scatter, new double[dimensions], 1);
    double[] second = dimensions > 1 ? widest(scatter, first, 2) : new double[dimensions];
    return new double[][] {project(centred, first), project(centred, second)};
  }

  private static double[] centred(double[] values) {
    double mean = DoubleStream.of(values).average().orElse(0);
    return Vectors.of(values.length, i -> values[i] - mean);
  }

  /** The leading eigenvector among those at right angles to a given one. */
  private static double[] widest(double[][] scatter, double[] excluded, long seed) {
    double[] direction = Vectors.of(scatter.length, i -> Hashes.uniform(seed, i) - 0.5);
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] before = direction;
      double[] image = Vectors.of(scatter.length, i -> Vectors.dot(scatter[i], before));
      image = Vectors.plus(image, -Vectors.dot(image, excluded), excluded);
      double length = DoubleStream.of(image).reduce(0, Math::hypot);
      direction = length > 0 ? Vectors.times(1 / length, image) : image;
    }
    // Points on one line leave only rounding to iterate on, and that may point along the line.
    return Vectors.plus(direction, -Vectors.dot(direction, excluded), excluded);
  }

  private static double[] project(double[][] centred, double[] direction) {
    double[] along = new double[centred[0].length];
    for (int d = 0; d < centred.length; d++) {
      along = Vectors.plus(along, direction[d], centred[d]);
    }
    return along;
  }
}
