package io.transship.geometry;

import io.transship.api.Metric;
import io.transship.graph.Hashes;
import io.transship.graph.Vectors;
import java.io.Serializable;
import java.util.List;

/**
 * Points, and the metric between them.
 *
 * @param coordinates those of the first point, then those of the second, and so on. Places on the
 *     sphere have three, in kilometres from its centre
 * @param degrees the latitude and longitude of each place on the sphere; otherwise empty
 */
public record PointSet(Metric metric, int dimensions, double[] coordinates, double[] degrees)
    implements Serializable {
  /** From the coordinates along each axis. On the sphere those are latitude and longitude. */
  public static PointSet of(Metric metric, double[][] axes) {
    int dimensions = axes.length;
    double[] rows = new double[Math.multiplyExact(axes[0].length, dimensions)];
    for (int d = 0; d < dimensions; d++) {
      for (int i = 0; i < axes[d].length; i++) {
        rows[i * dimensions + d] = axes[d][i];
      }
    }
    return metric == Metric.HAVERSINE
        ? onSphere(rows)
        : new PointSet(metric, dimensions, rows, new double[0]);
  }

  /** Other points of the same space. On the sphere, each is moved to the surface above it. */
  public PointSet at(double[] others) {
    if (metric != Metric.HAVERSINE) {
      return new PointSet(metric, dimensions, others, degrees);
    }
    double[] places = new double[others.length / 3 * 2];
    for (int i = 0; 3 * i < others.length; i++) {
      double x = others[3 * i];
      double y = others[3 * i + 1];
      places[2 * i] = Math.toDegrees(StrictMath.atan2(others[3 * i + 2], Math.sqrt(x * x + y * y)));
      places[2 * i + 1] = Math.toDegrees(StrictMath.atan2(y, x));
    }
    return onSphere(places);
  }

  public int size() {
    return coordinates.length / dimensions;
  }

  public PointSet select(int[] points) {
    return new PointSet(
        metric,
        dimensions,
        rows(coordinates, dimensions, points),
        rows(degrees, metric == Metric.HAVERSINE ? 2 : 0, points));
  }

  /** The distance from one of these points to one of another set. */
  public double distance(int point, PointSet others, int other) {
    return metric == Metric.HAVERSINE
        ? Sphere.distance(
            degrees[2 * point],
            degrees[2 * point + 1],
            others.degrees[2 * other],
            others.degrees[2 * other + 1])
        : estimate(point, others, other);
  }

  /** No distance from one of these points to one of the others is more than this. */
  public double farthest(PointSet others) {
    if (metric == Metric.HAVERSINE) {
      return Math.nextUp(Math.PI * Sphere.RADIUS);
    }
    double[] low = Vectors.filled(dimensions, Double.POSITIVE_INFINITY);
    double[] high = Vectors.filled(dimensions, Double.NEGATIVE_INFINITY);
    for (double[] all : List.of(coordinates, others.coordinates)) {
      for (int i = 0; i < all.length; i++) {
        low[i % dimensions] = Math.min(low[i % dimensions], all[i]);
        high[i % dimensions] = Math.max(high[i % dimensions], all[i]);
      }
    }
    return at(low).distance(0, at(high), 0);
  }

  /** A hash of the metric and of all the points, in their order. */
  public long checksum() {
    long hash = Hashes.mix(metric.name().hashCode(), dimensions);
    for (double value : metric == Metric.HAVERSINE ? degrees : coordinates) {
      hash = Hashes.mix(hash, Double.doubleToRawLongBits(value));
    }
    return hash;
  }

  /** The distance; or on the sphere, where that is dear, a little less. */
  double estimate(int point, PointSet others, int other) {
    double[] there = others.coordinates;
    double sum = 0;
    for (int d = 0; d < dimensions; d++) {
      double apart = there[other * dimensions + d] - coordinates[point * dimensions + d];
      sum += metric == Metric.L1 ? Math.abs(apart) : apart * apart;
    }
    return fromSum(sum);
  }

  /** The estimate for a sum over the axes: of absolute differences in l1, and else of squares. */
  double fromSum(double sum) {
    if (metric == Metric.L2) {
      return Math.sqrt(sum);
    }
    return metric == Metric.HAVERSINE ? Sphere.arcBelow(Math.sqrt(sum)) : sum;
  }

  private static PointSet onSphere(double[] places) {
    double[] space = new double[places.length / 2 * 3];
    for (int i = 0; 2 * i < places.length; i++) {
      double longitude = Math.IEEEremainder(places[2 * i + 1], 360);
      double fromAxis = Sphere.RADIUS * Sphere.cos(places[2 * i]);
      places[2 * i + 1] = longitude;
      space[3 * i] = fromAxis * Sphere.cos(longitude);
      space[3 * i + 1] = fromAxis * Sphere.sin(longitude);
      space[3 * i + 2] = Sphere.RADIUS * Sphere.sin(places[2 * i]);
    }
    return new PointSet(Metric.HAVERSINE, 3, space, places);
  }

  private static double[] rows(double[] all, int width, int[] chosen) {
    double[] rows = new double[chosen.length * width];
    for (int i = 0; i < chosen.length; i++) {
      for (int d = 0; d < width; d++) {
        rows[i * width + d] = all[chosen[i] * width + d];
      }
    }
    return rows;
  }
}
