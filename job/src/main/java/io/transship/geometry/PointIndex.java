package io.transship.geometry;

import java.io.Serializable;

/**
 * Points made ready for searches. Each point carries a weight, and its <em>value</em> for a query
 * is its distance from the query plus that weight. With potentials for weights, the points of least
 * value are those whose pairs with the query have the least reduced cost.
 */
public interface PointIndex {
  /** In more dimensions than this a tree prunes too little, and every pair is measured. */
  int MOST_TREE_DIMENSIONS = 12;

  static boolean prunes(int dimensions) {
    return dimensions <= MOST_TREE_DIMENSIONS;
  }

  static PointIndex of(PointSet points) {
    if (!prunes(points.dimensions())) {
      return weights -> new ScanSearch(points, weights);
    }
    KdTree tree = KdTree.of(points, TreeSearch.LEAF_SIZE);
    return weights -> new TreeSearch(tree, weights);
  }

  Search weighted(double[] weights);

  /** A search under fixed weights. Several threads may run it at once. */
  interface Search extends Serializable {
    /**
     * For each query from {@code first} up to {@code end}, offers the collector every point whose
     * value is below that query's threshold, whatever the rounding. It may offer others too.
     */
    void run(PointSet queries, int first, int end, Collector collector);
  }

  /** Takes what a search finds. */
  interface Collector {
    /** It may fall as points are offered, but never rise. */
    double threshold(int query);

    void offer(int query, int point, double distance);
  }
}
