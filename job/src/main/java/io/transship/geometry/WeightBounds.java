package io.transship.geometry;

import io.transship.api.Metric;
import java.io.Serializable;
import java.util.Arrays;

/**
 * For each node of a tree, a lower bound on the value of its points for any query.
 *
 * <p>The plain bound is the distance to the node's box plus its least weight. That fails where mass
 * travels far: the weights then fall along the way as fast as the distance grows, and all the nodes
 * near that way seem as good as the best. So each node also has a plane that lies below its
 * weights, fitted by least squares. Its slope cancels that of the distance, and what is lost is of
 * second order in the size of the box.
 *
 * <p>Both bounds are lowered by more than their rounding, since the closing check relies on them.
 */
final class WeightBounds implements Serializable {
  private static final long serialVersionUID = 1;

  /** The share of its terms by which a bound is lowered: 64 roundings. */
  private static final double SAFETY = 0x1p-47;

  /** An axis that the others explain to within this share gets no slope of its own. */
  private static final double DEPENDENT = 1e-6;

  private final KdTree tree;
  private final double[] least;

  /** The plane's height at the low corner of the box, and its slope along each axis. */
  private final double[] height;

  private final double[] slope;

  /** The weights are in the tree's order. */
  WeightBounds(KdTree tree, double[] weights) {
    this.tree = tree;
    int dimensions = tree.dimensions;
    least = new double[tree.nodes()];
    height = new double[tree.nodes()];
    slope = new double[tree.nodes() * dimensions];
    double[][] equations = new double[dimensions + 1][dimensions + 2];
    double[] row = new double[dimensions + 2];
    for (int node = 0; node < tree.nodes(); node++) {
      gatherNormalEquations(node, weights, equations, row);
      solveForSlope(node, equations, row);
      lowerBeneath(node, weights);
    }
  }

  /** The bound for the query whose coordinates begin at an offset. It may stop at a threshold. */
  double of(int node, double[] queries, int offset, double threshold) {
    double plain = byBox(node, queries, offset);
    if (plain >= threshold) {
      return plain;
    }
    Metric metric = tree.points.metric();
    double sloped =
        metric == Metric.L1 || metric == Metric.SQEUCLIDEAN
            ? byPlaneAxisByAxis(node, queries, offset, metric == Metric.L1)
            : byPlaneAndTangent(node, queries, offset, metric == Metric.HAVERSINE);
    return sloped > plain ? sloped : plain;
  }

  private double byBox(int node, double[] queries, int offset) {
    boolean l1 = tree.points.metric() == Metric.L1;
    double sum = 0;
    for (int d = 0, at = node * tree.dimensions; d < tree.dimensions; d++, at++) {
      double below = tree.low[at] - queries[offset + d];
      double above = queries[offset + d] - tree.high[at];
      double apart = (below + Math.abs(below) + (above + Math.abs(above))) / 2;
      sum += l1 ? apart : apart * apart;
    }
    return (1 - SAFETY) * tree.points.fromSum(sum) + least[node];
  }

  /** Where the distance is a sum over the axes, the least value in the box is found exactly. */
  private double byPlaneAxisByAxis(int node, double[] queries, int offset, boolean l1) {
    double sum = 0;
    for (int d = 0, at = node * tree.dimensions; d < tree.dimensions; d++, at++) {
      double start = tree.low[at] - queries[offset + d];
      double width = tree.high[at] - tree.low[at];
      double rise = slope[at];
      double free = !l1 ? -start - rise / 2 : rise > 1 ? 0 : rise < -1 ? width : -start;
      double best = free < 0 ? 0 : free > width ? width : free;
      double apart = start + best;
      double reach = Math.abs(start) + width;
      sum +=
          rise * best
              + (l1 ? Math.abs(apart) - SAFETY * reach : apart * apart - SAFETY * reach * reach);
    }
    return height[node] + sum;
  }

  /** A Euclidean distance is at least its projection on the direction to the middle of the box. */
  private double byPlaneAndTangent(int node, double[] queries, int offset, boolean onSphere) {
    int first = node * tree.dimensions;
    double squares = 0;
    for (int d = 0, at = first; d < tree.dimensions; d++, at++) {
      double apart = tree.low[at] - queries[offset + d] + (tree.high[at] - tree.low[at]) / 2;
      squares += apart * apart;
    }
    if (squares < 1e-290) {
      return Double.NEGATIVE_INFINITY;
    }
    double length = Math.sqrt(squares);
    double scale = (onSphere ? Sphere.slope(length) : 1) / length;
    double sum = onSphere ? Sphere.arcBelow(0, length) : 0;
    for (int d = 0, at = first; d < tree.dimensions; d++, at++) {
      double start = tree.low[at] - queries[offset + d];
      double width = tree.high[at] - tree.low[at];
      double direction = scale * (start + width / 2);
      double rise = (direction + slope[at]) * width;
      sum += direction * start + (rise - Math.abs(rise)) / 2 - SAFETY * (Math.abs(start) + width);
    }
    return height[node] + sum;
  }

  /**
   * The upper triangle of the equations for a constant and a slope, from a sample of the points.
   */
  private void gatherNormalEquations(
      int node, double[] weights, double[][] equations, double[] row) {
    int dimensions = tree.dimensions;
    double[] coordinates = tree.points.coordinates();
    for (double[] equation : equations) {
      Arrays.fill(equation, 0);
    }
    int stride = 1 + (tree.end(node) - tree.begin(node)) / (8 * dimensions);
    row[0] = 1;
    for (int i = tree.begin(node); i < tree.end(node); i += stride) {
      for (int d = 0; d < dimensions; d++) {
        row[d + 1] = coordinates[i * dimensions + d] - tree.low[node * dimensions + d];
      }
      row[dimensions + 1] = weights[i] - weights[tree.begin(node)];
      for (int r = 0; r <= dimensions; r++) {
        for (int c = r; c < row.length; c++) {
          equations[r][c] += row[r] * row[c];
        }
      }
    }
  }

  /** Gaussian elimination. Any slope gives a true bound, so it need not be accurate. */
  private void solveForSlope(int node, double[][] equations, double[] diagonal) {
    int size = equations.length;
    for (int r = 0; r < size; r++) {
      diagonal[r] = equations[r][r];
    }
    for (int r = 0; r < size; r++) {
      for (int next = r + 1; next < size && equations[r][r] > DEPENDENT * diagonal[r]; next++) {
        double factor = equations[r][next] / equations[r][r];
        for (int c = next; c <= size; c++) {
          equations[next][c] -= factor * equations[r][c];
        }
      }
    }
    int before = node * tree.dimensions - 1;
    for (int r = size - 1; r > 0; r--) {
      double rest = equations[r][size];
      for (int c = r + 1; c < size; c++) {
        rest -= equations[r][c] * slope[before + c];
      }
      double rise = equations[r][r] > DEPENDENT * diagonal[r] ? rest / equations[r][r] : 0;
      slope[before + r] = Double.isFinite(rise) ? rise : 0;
    }
  }

  /** Lowers the plane, and the constant bound, until no weight of the node is below them. */
  private void lowerBeneath(int node, double[] weights) {
    int dimensions = tree.dimensions;
    int first = node * dimensions;
    double[] coordinates = tree.points.coordinates();
    double lightest = Double.POSITIVE_INFINITY;
    double lowest = Double.POSITIVE_INFINITY;
    for (int i = tree.begin(node); i < tree.end(node); i++) {
      double atCorner = weights[i];
      for (int d = 0; d < dimensions; d++) {
        atCorner -= slope[first + d] * (coordinates[i * dimensions + d] - tree.low[first + d]);
      }
      lightest = weights[i] < lightest ? weights[i] : lightest;
      lowest = atCorner < lowest ? atCorner : lowest;
    }
    double terms = Math.abs(lowest);
    for (int at = first; at < first + dimensions; at++) {
      terms += Math.abs(slope[at]) * (tree.high[at] - tree.low[at]);
    }
    least[node] = lightest - SAFETY * Math.abs(lightest);
    height[node] = lowest - SAFETY * terms;
  }
}
