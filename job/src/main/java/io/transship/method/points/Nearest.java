package io.transship.method.points;

import io.transship.geometry.PointIndex;
import io.transship.geometry.PointSet;
import io.transship.graph.Vectors;
import io.transship.pass.Engine;
import io.transship.pass.PairEngine;
import java.io.Serializable;
import java.util.List;

/**
 * For each query of a range, the few points of least value that a search found.
 *
 * <p>The search may skip points that would better the last of them by no more than a tolerance.
 * Where many pairs are tied, as they are along the direction of travel, that is what lets it prune.
 */
final class Nearest implements PointIndex.Collector {
  static final int NONE = -1;

  private final int first;
  private final int count;
  private final double tolerance;
  private final double[] weights;
  private final double[] values;
  private final Found found;

  /**
   * What a search gives back.
   *
   * @param least the least value found for each query
   * @param points as many for each query as were asked for, the best first, or {@link #NONE}
   * @param distances the distance to each of those
   */
  record Found(double[] least, int[] points, double[] distances) implements Serializable {}

  private Nearest(int first, int end, int count, double tolerance, double[] weights) {
    this.first = first;
    this.count = count;
    this.tolerance = tolerance;
    this.weights = weights;
    values = Vectors.filled((end - first) * count, Double.POSITIVE_INFINITY);
    found =
        new Found(
            new double[end - first],
            Vectors.filled(values.length, NONE),
            new double[values.length]);
  }

  /** Searches for all the queries, in tasks of the engine if they are many. */
  static Found find(
      Engine engine,
      PointIndex index,
      double[] weights,
      PointSet queries,
      int count,
      double tolerance) {
    PointIndex.Search search = index.weighted(weights);
    int[] starts = PairEngine.shares(queries);
    Engine.Task<Integer, Found> task =
        i -> {
          Nearest nearest = new Nearest(starts[i], starts[i + 1], count, tolerance, weights);
          search.run(queries, starts[i], starts[i + 1], nearest);
          return nearest.found;
        };
    if (starts.length == 2) {
      return task.apply(0);
    }
    List<Found> shares = engine.batch("tightest pairs", starts.length - 1, task);
    int slots = queries.size() * count;
    Found all = new Found(new double[queries.size()], new int[slots], new double[slots]);
    for (int i = 0; i < shares.size(); i++) {
      Found share = shares.get(i);
      System.arraycopy(share.least, 0, all.least, starts[i], share.least.length);
      System.arraycopy(share.points, 0, all.points, starts[i] * count, share.points.length);
      System.arraycopy(share.distances, 0, all.distances, starts[i] * count, share.points.length);
    }
    return all;
  }

  @Override
  public double threshold(int query) {
    return values[(query - first + 1) * count - 1] - tolerance;
  }

  @Override
  public void offer(int query, int point, double distance) {
    double value = distance + weights[point];
    int best = (query - first) * count;
    int slot = best + count - 1;
    if (value >= values[slot]) {
      return;
    }
    for (; slot > best && values[slot - 1] > value; slot--) {
      values[slot] = values[slot - 1];
      found.points[slot] = found.points[slot - 1];
      found.distances[slot] = found.distances[slot - 1];
    }
    values[slot] = value;
    found.points[slot] = point;
    found.distances[slot] = distance;
    found.least[query - first] = values[best];
  }
}
