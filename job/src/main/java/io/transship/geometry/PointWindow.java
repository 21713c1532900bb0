package io.transship.geometry;

import io.transship.api.Metric;
import java.util.Arrays;

/**
 * A run of points laid out axis by axis, so that the distances to all of them come from plain loops
 * that the JIT compiler vectorises. They equal {@link PointSet#distance} to the last bit.
 */
public final class PointWindow {
  public static final int SIZE = 1024;

  private final PointSet points;
  private final double[][] axes;
  private final double[] distances = new double[SIZE];
  private int first;
  private int count;

  public PointWindow(PointSet points) {
    this.points = points;
    axes = new double[points.dimensions()][Math.min(SIZE, points.size())];
  }

  /** Moves to the points from {@code start} on, and returns how many it now holds. */
  public int moveTo(int start) {
    first = start;
    count = Math.min(SIZE, points.size() - start);
    for (int i = 0; i < count; i++) {
      for (int d = 0; d < axes.length; d++) {
        axes[d][i] = points.coordinates()[(start + i) * axes.length + d];
      }
    }
    return count;
  }

  /** The array that {@link #measure} fills. */
  public double[] distances() {
    return distances;
  }

  /** Computes the distance from a point of another set to each point of the window. */
  public void measure(PointSet others, int other) {
    if (points.metric() == Metric.HAVERSINE) {
      for (int i = 0; i < count; i++) {
        distances[i] = others.distance(other, points, first + i);
      }
      return;
    }
    Arrays.fill(distances, 0, count, 0);
    double[] here = others.coordinates();
    int offset = other * axes.length;
    for (int d = 0; d < axes.length; ) {
      if (points.metric() == Metric.L1) {
        addAbsolute(distances, count, axes[d], here[offset + d]);
        d++;
      } else if (d + 4 <= axes.length) {
        addFourSquares(d, here, offset + d);
        d += 4;
      } else {
        addSquare(distances, count, axes[d], here[offset + d]);
        d++;
      }
    }
    if (points.metric() == Metric.L2) {
      takeRoots(distances, count);
    }
  }

  private static void addAbsolute(double[] sums, int length, double[] axis, double here) {
    for (int i = 0; i < length; i++) {
      sums[i] += Math.abs(axis[i] - here);
    }
  }

  private static void addSquare(double[] sums, int length, double[] axis, double here) {
    for (int i = 0; i < length; i++) {
      sums[i] += (axis[i] - here) * (axis[i] - here);
    }
  }

  /** Four axes at once, which loads and stores each sum a quarter as often. */
  private void addFourSquares(int axis, double[] here, int offset) {
    double[] sums = distances;
    double[] axis0 = axes[axis];
    double[] axis1 = axes[axis + 1];
    double[] axis2 = axes[axis + 2];
    double[] axis3 = axes[axis + 3];
    double here0 = here[offset];
    double here1 = here[offset + 1];
    double here2 = here[offset + 2];
    double here3 = here[offset + 3];
    for (int i = 0, length = count; i < length; i++) {
      double a = axis0[i] - here0;
      double b = axis1[i] - here1;
      double c = axis2[i] - here2;
      double d = axis3[i] - here3;
      sums[i] = sums[i] + a * a + b * b + c * c + d * d;
    }
  }

  private static void takeRoots(double[] sums, int length) {
    for (int i = 0; i < length; i++) {
      sums[i] = Math.sqrt(sums[i]);
    }
  }
}
