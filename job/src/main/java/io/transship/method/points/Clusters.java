package io.transship.method.points;

import io.transship.geometry.KdTree;
import io.transship.geometry.PointSet;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The points of one side that have mass, in nested clusters. The <em>spread</em> of a cluster is
 * its mass times its diameter, which bounds what is lost by taking it for one point.
 */
final class Clusters {
  private final KdTree tree;
  private final int[] order;
  private final PointSet points;

  /** The mass of all the points before each. */
  private final double[] before;

  Clusters(PointSet all, double[] mass) {
    int[] massive = IntStream.range(0, mass.length).filter(i -> mass[i] > 0).toArray();
    tree = KdTree.of(all.select(massive), 1);
    order = new int[massive.length];
    before = new double[massive.length + 1];
    for (int i = 0; i < order.length; i++) {
      order[i] = massive[tree.order()[i]];
      before[i + 1] = before[i] + mass[order[i]];
    }
    points = all.select(order);
  }

  /** The numbers of the points, in an order in which each cluster is a range. */
  int[] order() {
    return order;
  }

  double mass(int begin, int end) {
    return before[end] - before[begin];
  }

  /** The spread of each cluster that can be divided. */
  double[] spreads() {
    DoubleArrayList spreads = new DoubleArrayList();
    for (int node = 0; node < tree.nodes(); node++) {
      if (!tree.isLeaf(node)) {
        spreads.add(spread(node));
      }
    }
    return spreads.toDoubleArray();
  }

  /** Where each of the largest clusters of at most some spread begins, and where the last ends. */
  int[] cut(double mostSpread) {
    IntArrayList starts = IntArrayList.of(0);
    // Nodes are in preorder, so those within a chosen cluster follow it.
    for (int node = 0, covered = 0; node < tree.nodes(); node++) {
      if (tree.begin(node) == covered && (tree.isLeaf(node) || spread(node) <= mostSpread)) {
        covered = tree.end(node);
        starts.add(covered);
      }
    }
    return starts.toIntArray();
  }

  /** The first point of each cluster of a cut. */
  PointSet firstPoints(int[] cut) {
    return points.select(Arrays.copyOf(cut, cut.length - 1));
  }

  /** The centre of mass of each cluster of a cut. */
  PointSet centres(int[] cut) {
    int dimensions = points.dimensions();
    double[] given = points.coordinates();
    double[] centres = firstPoints(cut).coordinates();
    for (int c = 0; c + 1 < cut.length; c++) {
      for (int i = cut[c] + 1; i < cut[c + 1]; i++) {
        double share = mass(i, i + 1) / mass(cut[c], cut[c + 1]);
        for (int d = 0; d < dimensions; d++) {
          centres[c * dimensions + d] +=
              share * (given[i * dimensions + d] - given[cut[c] * dimensions + d]);
        }
      }
    }
    return points.at(centres);
  }

  private double spread(int node) {
    return mass(tree.begin(node), tree.end(node)) * tree.diameter(node);
  }
}
