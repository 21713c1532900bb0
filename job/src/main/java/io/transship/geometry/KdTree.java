package io.transship.geometry;

import java.io.Serializable;
import java.util.Arrays;

/**
 * A k-d tree. Each node holds a range of {@link #order}, and is cut across its widest axis at the
 * mean of its points. That follows the density, yet never parts points that coincide.
 *
 * <p>The root is node 0, and a node's first child is the node after it.
 */
public final class KdTree implements Serializable {
  private static final long serialVersionUID = 1;

  final int dimensions;

  /** The corners of the box around each node, one node after another. */
  double[] low = new double[0];

  double[] high = new double[0];

  /** The points, in the tree's order. */
  final PointSet points;

  private final int[] order;
  private int[] begin = new int[0];
  private int[] end = new int[0];
  private int[] second = new int[0];
  private int nodes;
  private int height;

  private KdTree(PointSet given, int leafSize) {
    dimensions = given.dimensions();
    order = new int[given.size()];
    Arrays.setAll(order, i -> i);
    build(given.coordinates().clone(), 0, order.length, leafSize, 1);
    resize(nodes);
    points = given.select(order);
  }

  /** A leaf has at most {@code leafSize} points, unless they all coincide. */
  public static KdTree of(PointSet points, int leafSize) {
    return new KdTree(points, leafSize);
  }

  /** The numbers of the points, leaf by leaf. On a line, that is from left to right. */
  public int[] order() {
    return order;
  }

  public int nodes() {
    return nodes;
  }

  public int begin(int node) {
    return begin[node];
  }

  public int end(int node) {
    return end[node];
  }

  public boolean isLeaf(int node) {
    return second[node] == 0;
  }

  public int secondChild(int node) {
    return second[node];
  }

  /** The length of the diagonal of a node's box. */
  public double diameter(int node) {
    double sum = 0;
    for (int at = node * dimensions; at < (node + 1) * dimensions; at++) {
      sum += (high[at] - low[at]) * (high[at] - low[at]);
    }
    return Math.sqrt(sum);
  }

  int height() {
    return height;
  }

  private int build(double[] rows, int from, int to, int leafSize, int depth) {
    if (nodes == begin.length) {
      resize(Math.min(2 * order.length, 2 * nodes + 2 * order.length / leafSize + 1));
    }
    int node = nodes++;
    begin[node] = from;
    end[node] = to;
    height = Math.max(height, depth);
    int axis = 0;
    double widest = 0;
    double mean = 0;
    for (int d = 0; d < dimensions; d++) {
      double sum = enclose(rows, node, d);
      if (high[node * dimensions + d] - low[node * dimensions + d] > widest) {
        widest = high[node * dimensions + d] - low[node * dimensions + d];
        axis = d;
        mean = sum / (to - from);
      }
    }
    if (to - from > leafSize && widest > 0) {
      // Rounding can put the mean outside the box, which would leave one child empty.
      int at = node * dimensions + axis;
      double cut = Math.min(high[at], Math.max(mean, Math.nextUp(low[at])));
      int middle = partition(rows, from, to, axis, cut);
      build(rows, from, middle, leafSize, depth + 1);
      int child = build(rows, middle, to, leafSize, depth + 1);
      second[node] = child;
    }
    return node;
  }

  /** Sets one side of a node's box, and returns the sum of its points along that axis. */
  private double enclose(double[] rows, int node, int axis) {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int i = begin[node]; i < end[node]; i++) {
      double x = rows[i * dimensions + axis];
      least = x < least ? x : least;
      most = x > most ? x : most;
      sum += x;
    }
    low[node * dimensions + axis] = least;
    high[node * dimensions + axis] = most;
    return sum;
  }

  /** Puts the points below the cut first, and returns where the rest begin. */
  private int partition(double[] rows, int from, int to, int axis, double cut) {
    int middle = from;
    for (int i = from; i < to; i++) {
      if (rows[i * dimensions + axis] < cut) {
        for (int d = 0; d < dimensions; d++) {
          double held = rows[i * dimensions + d];
          rows[i * dimensions + d] = rows[middle * dimensions + d];
          rows[middle * dimensions + d] = held;
        }
        int point = order[i];
        order[i] = order[middle];
        order[middle++] = point;
      }
    }
    return middle;
  }

  private void resize(int length) {
    begin = Arrays.copyOf(begin, length);
    end = Arrays.copyOf(end, length);
    second = Arrays.copyOf(second, length);
    low = Arrays.copyOf(low, length * dimensions);
    high = Arrays.copyOf(high, length * dimensions);
  }
}
