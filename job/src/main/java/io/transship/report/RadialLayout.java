package io.transship.report;

import io.transship.graph.Adjacency;
import io.transship.graph.EdgeList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.stream.IntStream;

/**
 * A tree of routes round its sources. Each leaf gets an equal angle, and the radius is the
 * distance.
 */
final class RadialLayout {
  private RadialLayout() {}

  /** Takes each vertex's parent, or -1, and its distance, which is infinite out of reach. */
  static Layout of(int[] parent, double[] distance) {
    int size = parent.length;
    int[] order = parentsFirst(parent, distance);
    double[] leaves = new double[size];
    double allLeaves = 0;
    for (int i = order.length - 1; i >= 0; i--) {
      int v = order[i];
      leaves[v] = Math.max(1, leaves[v]);
      if (parent[v] >= 0) {
        leaves[parent[v]] += leaves[v];
      } else {
        allLeaves += leaves[v];
      }
    }
    double farthest = IntStream.of(order).mapToDouble(v -> Math.abs(distance[v])).max().orElse(0);
    // Several sources stand on a small ring.
    double ring = IntStream.of(order).filter(v -> parent[v] < 0).count() > 1 ? 0.15 : 0;

    Layout layout =
        Layout.empty(
            size,
            "There are no coordinates, so the routes fan out from the middle: the longer a route,"
                + " the farther out it ends.",
            false);
    double[] nextLeaf = new double[size];
    double[] length = new double[size];
    double nextOfSources = 0;
    for (int v : order) {
      if (parent[v] >= 0) {
        nextLeaf[v] = nextLeaf[parent[v]];
        nextLeaf[parent[v]] += leaves[v];
        length[v] = length[parent[v]] + Math.abs(distance[v] - distance[parent[v]]);
      } else {
        nextLeaf[v] = nextOfSources;
        nextOfSources += leaves[v];
      }
      double angle = 2 * Math.PI * (nextLeaf[v] + leaves[v] / 2) / allLeaves;
      double radius = ring + (farthest > 0 ? length[v] / farthest : 0);
      layout.put(v, radius * Math.cos(angle), radius * Math.sin(angle));
    }
    return layout;
  }

  private static int[] parentsFirst(int[] parent, double[] distance) {
    EdgeList arcs = new EdgeList();
    IntArrayList order = new IntArrayList();
    for (int v = 0; v < parent.length; v++) {
      if (parent[v] >= 0) {
        arcs.add(parent[v], v, 0);
      } else if (Double.isFinite(distance[v])) {
        order.add(v);
      }
    }
    Adjacency tree = Adjacency.of(parent.length, arcs);
    for (int i = 0; i < order.size(); i++) {
      int v = order.getInt(i);
      for (int slot = tree.start()[v]; slot < tree.start()[v + 1]; slot++) {
        if (parent[tree.neighbour()[slot]] == v) {
          order.add(tree.neighbour()[slot]);
        }
      }
    }
    return order.toIntArray();
  }
}
