package io.transship.geometry;

import io.transship.api.Metric;
import io.transship.graph.Vectors;

/**
 * Branch and bound on a k-d tree: depth first, the child of lower bound first, and never into a
 * node whose bound has reached the threshold.
 */
final class TreeSearch implements PointIndex.Search {
  static final int LEAF_SIZE = 24;

  private static final long serialVersionUID = 1;

  private final KdTree tree;

  /** In the tree's order. */
  private final double[] weights;

  private final WeightBounds bounds;

  TreeSearch(KdTree tree, double[] weightOfPoint) {
    this.tree = tree;
    weights = Vectors.of(weightOfPoint.length, i -> weightOfPoint[tree.order()[i]]);
    bounds = new WeightBounds(tree, weights);
  }

  @Override
  public void run(PointSet queries, int first, int end, PointIndex.Collector collector) {
    int[] waiting = new int[tree.height() + 1];
    double[] waitingBound = new double[waiting.length];
    for (int query = first; query < end; query++) {
      search(queries, query, collector, waiting, waitingBound);
    }
  }

  private void search(
      PointSet queries,
      int query,
      PointIndex.Collector collector,
      int[] waiting,
      double[] waitingBound) {
    double threshold = collector.threshold(query);
    int offset = query * tree.dimensions;
    waiting[0] = 0;
    waitingBound[0] = bounds.of(0, queries.coordinates(), offset, threshold);
    for (int count = 1; count > 0; ) {
      int node = waiting[--count];
      if (waitingBound[count] >= threshold) {
        continue;
      }
      if (tree.isLeaf(node)) {
        threshold = scan(node, queries, query, collector, threshold);
        continue;
      }
      for (int side = 0; side < 2; side++) {
        waiting[count] = side == 0 ? tree.secondChild(node) : node + 1;
        waitingBound[count] = bounds.of(waiting[count], queries.coordinates(), offset, threshold);
        count++;
      }
      if (waitingBound[count - 1] > waitingBound[count - 2]) {
        double higher = waitingBound[count - 1];
        waitingBound[count - 1] = waitingBound[count - 2];
        waitingBound[count - 2] = higher;
        waiting[count - 1] = tree.secondChild(node);
        waiting[count - 2] = node + 1;
      }
    }
  }

  /** Offers the points of a leaf, and returns the threshold after that. */
  private double scan(
      int leaf, PointSet queries, int query, PointIndex.Collector collector, double before) {
    double threshold = before;
    boolean exact = queries.metric() != Metric.HAVERSINE;
    for (int i = tree.begin(leaf); i < tree.end(leaf); i++) {
      double estimate = queries.estimate(query, tree.points, i);
      if (estimate + weights[i] <= threshold) {
        double distance = exact ? estimate : queries.distance(query, tree.points, i);
        collector.offer(query, tree.order()[i], distance);
        threshold = collector.threshold(query);
      }
    }
    return threshold;
  }
}
