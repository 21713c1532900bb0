package io.transship.pass;

import io.transship.api.Metric;
import io.transship.graph.EdgeList;
import io.transship.graph.Vectors;
import java.util.Arrays;

/**
 * A slice of the complete bipartite graph between two sets of points. Each distance is computed
 * when a pass comes to it, so the matrix of costs is never stored.
 *
 * @param axes for each dimension, the coordinate of every point; the first set stands first
 * @param boundary how many points the first set has. A slice lies on one side of it
 * @param oneWay whether arcs lead only from the first set to the second
 */
public record PointSlice(
    double[][] axes, int boundary, Metric metric, boolean oneWay, int first, int end)
    implements Slice {
  private static final int WINDOW = 2048;

  @Override
  public <R> R run(Pass<R> pass) {
    boolean shipping = first < boundary;
    int othersEnd = shipping ? axes[0].length : boundary;
    double[] distance = new double[WINDOW];
    double[] opposite = oneWay ? Vectors.filled(WINDOW, EdgeList.NO_ARC) : distance;
    EdgeBlock block =
        new EdgeBlock(
            new int[WINDOW], shipping ? distance : opposite, shipping ? opposite : distance, null);
    double[][] window = new double[axes.length][WINDOW];
    Pass.Fold<R> fold = pass.open(first, end);
    for (int from = shipping ? boundary : 0; from < othersEnd; from += WINDOW) {
      int count = Math.min(WINDOW, othersEnd - from);
      int offset = from;
      Arrays.setAll(block.other(), i -> offset + i);
      for (int d = 0; d < axes.length; d++) {
        System.arraycopy(axes[d], from, window[d], 0, count);
      }
      for (int owner = first; owner < end; owner++) {
        measure(owner, window, count, distance);
        fold.add(owner, block, 0, count);
      }
    }
    return fold.result();
  }

  /**
   * Computes the distances from one point to a window of others, in plain loops that the JIT
   * compiler can vectorise.
   */
  private void measure(int owner, double[][] window, int count, double[] distance) {
    Arrays.fill(distance, 0, count, 0);
    for (int d = 0; d < axes.length; d++) {
      double[] there = window[d];
      double here = axes[d][owner];
      if (metric == Metric.L1) {
        for (int i = 0; i < count; i++) {
          distance[i] += Math.abs(there[i] - here);
        }
      } else {
        for (int i = 0; i < count; i++) {
          distance[i] += (there[i] - here) * (there[i] - here);
        }
      }
    }
    if (metric == Metric.L2) {
      for (int i = 0; i < count; i++) {
        distance[i] = Math.sqrt(distance[i]);
      }
    }
  }
}
